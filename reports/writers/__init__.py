"""One writer for each format. Whatever a user typed stays text in all of them."""
