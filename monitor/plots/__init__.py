"""Charts written to files. matplotlib comes with the extra `plots`, and is loaded only to draw."""
