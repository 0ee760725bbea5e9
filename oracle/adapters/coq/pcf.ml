(* Between the protocol's PCF terms, which carry no types, and the model's, which do.
   The inference here is not proved, so the model's checker confirms what it finds. *)

open Model

type guess = Number | Function of guess * guess | Unknown of guess option ref

let invalid (message : string) : 'a = raise (Tokens.Invalid message)
let unknown () : guess = Unknown (ref None)

let rec resolve (a : guess) : guess =
  match a with Unknown { contents = Some b } -> resolve b | _ -> a

let rec occurs (cell : guess option ref) (a : guess) : bool =
  match resolve a with
  | Number -> false
  | Function (a, b) -> occurs cell a || occurs cell b
  | Unknown other -> other == cell

let rec unify (a : guess) (b : guess) : unit =
  match (resolve a, resolve b) with
  | a, b when a == b -> ()
  | Function (a1, a2), Function (b1, b2) -> unify a1 b1; unify a2 b2
  | Unknown cell, other when not (occurs cell other) -> cell := Some other
  | other, Unknown cell when not (occurs cell other) -> cell := Some other
  | _ -> invalid "the term has no type"

(* A type that is left open is Nat. *)
let rec settle (a : guess) : pcf_type =
  match resolve a with Number | Unknown _ -> PNat | Function (a, b) -> Arrow (settle a, settle b)

(* The free variables are numbered in order of first appearance. *)
type program = { term : pcf; names : string list; context : pcf_type list }

let decode (json : Json.t) : program =
  let unread = ref (match json with Array tokens -> tokens | _ -> invalid "tokens must be a list") in
  let next () : Json.t =
    match !unread with
    | [] -> invalid "the tokens end inside a term"
    | token :: rest -> unread := rest; token
  in
  let free : (string * (int * guess)) list ref = ref [] in
  (* Gives a term's type, and a way to build the term once all the types are known. *)
  let rec read (bound : guess list) : guess * (unit -> pcf) =
    match next () with
    | String "var" -> (
        let i = Tokens.natural "an index" (next ()) in
        match List.nth_opt bound i with
        | Some a -> (a, fun () -> PVar i)
        | None -> invalid "an index has no binder")
    | String "free" ->
        let name = match next () with String name -> name | _ -> invalid "a name must be a string" in
        if not (List.mem_assoc name !free) then free := (name, (List.length !free, unknown ())) :: !free;
        let rank, a = List.assoc name !free in
        (a, fun () -> PVar (List.length bound + rank))
    | String "num" ->
        let n = Tokens.natural "a numeral" (next ()) in
        if n > max_int / 2 then invalid "a numeral is too large for OCaml's integers";
        (Number, fun () -> PNum n)
    | String "succ" -> (Function (Number, Number), fun () -> PSucc)
    | String "pred" -> (Function (Number, Number), fun () -> PPred)
    | String "iszero" -> (Function (Number, Number), fun () -> PIsZero)
    | String "cond" ->
        let a = unknown () in
        (Function (Number, Function (a, Function (a, a))), fun () -> PCond (settle a))
    | String "fix" ->
        let a = unknown () in
        (Function (Function (a, a), a), fun () -> PFix (settle a))
    | String "lam" ->
        let a = unknown () in
        let b, body = read (a :: bound) in
        (Function (a, b), fun () -> PLam (settle a, settle b, body ()))
    | String "app" ->
        let f, t = read bound in
        let a, u = read bound in
        let b = unknown () in
        unify f (Function (a, b));
        (b, fun () -> PApp (t (), u ()))
    | token -> invalid (Json.to_string token ^ " starts no term of pcf")
  in
  let _, build = read [] in
  if !unread <> [] then invalid "the tokens go on after the term";
  let term = build () and context = List.rev_map (fun (_, (_, a)) -> settle a) !free in
  if pcf_type_of context term = None then invalid "the proved checker refuses the inferred types";
  { term; names = List.rev_map fst !free; context }

(* For a closed term. *)
let encode (t : pcf) : Json.t =
  let rec write (out : Json.t list) (t : pcf) : Json.t list =
    match t with
    | PVar i -> Json.of_int i :: String "var" :: out
    | PNum n -> Json.of_int n :: String "num" :: out
    | PLam (_, _, t) -> write (String "lam" :: out) t
    | PApp (t, u) -> write (write (String "app" :: out) t) u
    | PSucc -> String "succ" :: out
    | PPred -> String "pred" :: out
    | PIsZero -> String "iszero" :: out
    | PCond _ -> String "cond" :: out
    | PFix _ -> String "fix" :: out
  in
  Array (List.rev (write [] t))
