"""Documents about rules and results: one model, and a writer for each format."""
