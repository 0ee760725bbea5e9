(* Between the protocol's PCF terms, which carry no types, and the model's, which do.
   The inference here is not proved, so the model's checker confirms what it finds. *)

open Model

exception Too_deep

(* Inference, the checker and the compiler recurse on the native stack. *)
let depth_limit : int = 20_000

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

let decode ~(largest_numeral : int) (json : Json.t) : program =
  let unread = ref (match json with Array tokens -> tokens | _ -> invalid "tokens must be a list") in
  let next () : Json.t =
    match !unread with
    | [] -> invalid "the tokens end inside a term"
    | token :: rest -> unread := rest; token
  in
  let free : (string * (int * guess)) list ref = ref [] in
  (* Gives a term's type, and a way to build the term once all the types are known. *)
  let rec read (depth : int) (bound : guess list) : guess * (unit -> pcf) =
    if depth > depth_limit then raise Too_deep;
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
        if n > largest_numeral then raise Too_deep;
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
        let b, body = read (depth + 1) (a :: bound) in
        (Function (a, b), fun () -> PLam (settle a, settle b, body ()))
    | String "app" ->
        let f, t = read (depth + 1) bound in
        let a, u = read (depth + 1) bound in
        let b = unknown () in
        unify f (Function (a, b));
        (b, fun () -> PApp (t (), u ()))
    | token -> invalid (Json.to_string token ^ " starts no term of pcf")
  in
  let _, build = read 0 [] in
  if !unread <> [] then invalid "the tokens go on after the term";
  let term = build () and context = List.rev_map (fun (_, (_, a)) -> settle a) !free in
  if pcf_type_of context term = None then invalid "the proved checker refuses the inferred types";
  { term; names = List.rev_map fst !free; context }

(* For a closed term. *)
let encode (t : pcf) : Json.t =
  let rec write (out : Json.t list) (todo : pcf list) : Json.t list =
    match todo with
    | [] -> List.rev out
    | PVar i :: todo -> write (Json.of_int i :: String "var" :: out) todo
    | PNum n :: todo -> write (Json.of_int n :: String "num" :: out) todo
    | PLam (_, _, t) :: todo -> write (String "lam" :: out) (t :: todo)
    | PApp (t, u) :: todo -> write (String "app" :: out) (t :: u :: todo)
    | PSucc :: todo -> write (String "succ" :: out) todo
    | PPred :: todo -> write (String "pred" :: out) todo
    | PIsZero :: todo -> write (String "iszero" :: out) todo
    | PCond _ :: todo -> write (String "cond" :: out) todo
    | PFix _ :: todo -> write (String "fix" :: out) todo
  in
  Array (write [] [ t ])
