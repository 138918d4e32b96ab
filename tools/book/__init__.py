"""The parts of tools/build_book.py: recording the explorers, and putting them in the pages."""
