"""Pictures on sliders."""
