"""The parts of the page. Each builds itself where it is made, and gives the bench a function that updates it."""
