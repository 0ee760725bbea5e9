(* Between the protocol's flat prefix lists and the model's terms. *)

open Model

exception Invalid of string

(* A number past max_int counts as max_int: no run, index or numeral can reach either. *)
let natural (what : string) (json : Json.t) : int =
  match json with
  | Literal word when String.for_all Json.is_digit word ->
      Option.value (int_of_string_opt word) ~default:max_int
  | _ -> raise (Invalid (what ^ " must be a natural number"))

let rec successors (n : int) (t : term) : term = if n = 0 then t else successors (n - 1) (Succ t)

(* The term, and the names of its free variables from index 0 up. *)
let decode (calculus : string) (json : Json.t) : term * string list =
  let ranks : (string, int) Hashtbl.t = Hashtbl.create 8 in
  let names : string list ref = ref [] in
  let rank (name : string) : int =
    if not (Hashtbl.mem ranks name) then (
      Hashtbl.add ranks name (Hashtbl.length ranks);
      names := name :: !names);
    Hashtbl.find ranks name
  in
  (* Reads one term under [d] binders, then hands it and the unread tokens to [k]. *)
  let rec read (d : int) (tokens : Json.t list) (k : term -> Json.t list -> term) : term =
    let two (rest : Json.t list) (k : term -> term -> Json.t list -> term) : term =
      read d rest (fun t rest -> read d rest (fun u rest -> k t u rest))
    in
    let three (rest : Json.t list) (build : term -> term -> term -> term) : term =
      two rest (fun t u rest -> read d rest (fun v rest -> k (build t u v) rest))
    in
    match (tokens, calculus) with
    | String "var" :: i :: rest, _ ->
        let i = natural "an index" i in
        if i < d then k (Var i) rest else raise (Invalid "an index has no binder")
    | String "free" :: String name :: rest, _ -> k (Var (d + rank name)) rest
    | String "free" :: _ :: _, _ -> raise (Invalid "a name must be a string")
    | String "num" :: n :: rest, _ -> k (successors (natural "a numeral" n) Zero) rest
    | String "S" :: rest, _ -> read d rest (fun t rest -> k (Succ t) rest)
    | String "lam" :: rest, _ -> read (d + 1) rest (fun t rest -> k (Lam t) rest)
    | String "app" :: rest, _ -> two rest (fun t u rest -> k (App (t, u)) rest)
    | String "pair" :: rest, _ -> two rest (fun t u rest -> k (Pair (t, u)) rest)
    | String "let" :: rest, _ ->
        read d rest (fun t rest -> read (d + 2) rest (fun u rest -> k (LetPair (t, u)) rest))
    | String "rec" :: rest, "lrec" ->
        two rest (fun t u rest -> two rest (fun v w rest -> k (Rec (t, u, v, w)) rest))
    | String "iter" :: rest, "lrec" -> three rest iter
    | String "iter" :: rest, _ -> three rest (fun t u v -> Iter (t, u, v))
    | String "min" :: rest, "lmu" -> three rest (fun t u f -> Min (t, u, f))
    | ([] | [ String ("var" | "free" | "num") ]), _ -> raise (Invalid "the tokens end inside a term")
    | token :: _, _ -> raise (Invalid (Json.to_string token ^ " starts no term of " ^ calculus))
  in
  match json with
  | Array tokens ->
      let last t rest = if rest = [] then t else raise (Invalid "the tokens go on after the term") in
      let t = read 0 tokens last in
      (t, List.rev !names)
  | _ -> raise (Invalid "tokens must be a list")

(* [free] names the free variables, from index 0 up. *)
let encode ?(free : string list = []) (t : term) : Json.t =
  (* Each term that waits has the number of binders around it. *)
  let rec write (out : Json.t list) (todo : (int * term) list) : Json.t list =
    match todo with
    | [] -> List.rev out
    | (d, t) :: todo -> (
        let node (word : string) (parts : (int * term) list) = write (String word :: out) (parts @ todo) in
        match t with
        | Var i when i < d -> write (Json.of_int i :: String "var" :: out) todo
        | Var i -> write (String (List.nth free (i - d)) :: String "free" :: out) todo
        | Lam t -> node "lam" [ (d + 1, t) ]
        | App (t, u) -> node "app" [ (d, t); (d, u) ]
        | Pair (t, u) -> node "pair" [ (d, t); (d, u) ]
        | LetPair (t, u) -> node "let" [ (d, t); (d + 2, u) ]
        | Rec (t, u, v, w) -> node "rec" [ (d, t); (d, u); (d, v); (d, w) ]
        | Iter (t, u, v) -> node "iter" [ (d, t); (d, u); (d, v) ]
        | Min (t, u, f) -> node "min" [ (d, t); (d, u); (d, f) ]
        | Zero | Succ _ -> write_number 0 d t out todo)
  and write_number (n : int) (d : int) (t : term) (out : Json.t list) (todo : (int * term) list) =
    match t with
    | Succ t -> write_number (n + 1) d t out todo
    | Zero -> write (Json.of_int n :: String "num" :: out) todo
    | _ -> write (List.rev_append (List.init n (fun _ -> Json.String "S")) out) ((d, t) :: todo)
  in
  Array (write [] [ (0, t) ])
