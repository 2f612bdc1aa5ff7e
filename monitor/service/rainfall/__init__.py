"""From a source to stored versions of each day."""
