init calm
calm {stable} -> calm, glitch
glitch {} -> rest
rest {stable} -> rest
