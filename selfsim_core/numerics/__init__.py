"""What makes the constructions robust: precision, noise, recurrences, roots and scans."""
