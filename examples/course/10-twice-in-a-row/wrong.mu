# Each X counts from the first of the two moments, so this alarm comes a step early.
G (smoke && X smoke -> X alarm)
