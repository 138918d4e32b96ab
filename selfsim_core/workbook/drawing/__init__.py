"""From numbers to a PNG. Nothing here knows of sliders or widgets."""
