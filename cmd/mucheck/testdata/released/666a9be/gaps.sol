paritysol 3;
2 1 2;
4 1;
9 1;
