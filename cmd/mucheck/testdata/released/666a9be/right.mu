E G F p
