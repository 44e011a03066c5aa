# With the greatest fixpoint outside, every other step forgives the losses so
# far. This forbids only an endless run of them with nothing in between.
nu Y. mu X. [lose]X && [!lose]Y
