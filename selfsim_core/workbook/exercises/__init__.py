"""Checking a student's answers. What each exercise expects is in `sheets`."""
