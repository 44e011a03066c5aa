fair T
visits: G F "F"
returns: AG AF open
