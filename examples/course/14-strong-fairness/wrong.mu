# This is weak fairness, which helps only a job that stays enabled.
(F G enabled -> G F taken) -> F done
