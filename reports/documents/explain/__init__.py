"""What 'explain' prints, and the same a step at a time for the workbench. Start at document.py."""
