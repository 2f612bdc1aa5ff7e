"""The use cases. Each joins the file, the sources, the mathematics and the store."""
