(* Writes the model's types with variables. *)

open Model

(* Each call gives a printer that names variables a, b, ..., z, a1, ... as it meets them. *)
let printer () : scheme -> string =
  let ranks : (int list, int) Hashtbl.t = Hashtbl.create 8 in
  let name (variable : int list) : string =
    if not (Hashtbl.mem ranks variable) then Hashtbl.add ranks variable (Hashtbl.length ranks);
    let rank = Hashtbl.find ranks variable in
    String.make 1 (Char.chr (Char.code 'a' + (rank mod 26)))
    ^ if rank < 26 then "" else string_of_int (rank / 26)
  in
  fun (a : scheme) ->
    let out = Buffer.create 64 in
    let rec write (a : scheme) : unit =
      match a with
      | SVar variable -> Buffer.add_string out (name variable)
      | SNat -> Buffer.add_string out "Nat"
      | SLolli (a, b) -> part a; Buffer.add_string out " -o "; part b
      | STensor (a, b) -> part a; Buffer.add_string out " * "; part b
    and part (a : scheme) : unit =
      match a with
      | SVar _ | SNat -> write a
      | SLolli _ | STensor _ -> Buffer.add_char out '('; write a; Buffer.add_char out ')'
    in
    write a;
    Buffer.contents out
