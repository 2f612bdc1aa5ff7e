"""One module a provider, and the HTTP that they share."""
