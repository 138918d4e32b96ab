"""What the coefficients show at once: an exact formula, a logarithm, a singularity."""
