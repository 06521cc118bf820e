"""The months above the weekly board: which orders can be taken, and where hours will be lacking."""
