"""Thousands of candidate approximants, their weights, and what they say together."""
