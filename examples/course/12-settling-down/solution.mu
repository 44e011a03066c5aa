F G stable
