# An until also promises that its right side comes, and so that everybody pays.
A[!shipped U paid]
