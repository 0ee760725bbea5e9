-- As kinds.lrec, for System L.

claim unit: forall (n : Num). mult n 1 = n;
claim constant: forall (f : Nat -o Nat). f 0 = f 1;
