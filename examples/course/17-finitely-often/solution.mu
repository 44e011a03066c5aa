mu X. nu Y. [lose]X && [!lose]Y
