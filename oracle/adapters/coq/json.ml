(* JSON, which OCaml's standard library lacks. Only tail calls recurse, so any depth is safe. *)

type t =
  | Literal of string (* a number, true, false or null, as written *)
  | String of string
  | Array of t list
  | Object of (string * t) list

exception Malformed of string

let of_int (n : int) : t = Literal (string_of_int n)
let is_digit (c : char) : bool = '0' <= c && c <= '9'

type cursor = { text : string; mutable at : int }

let expected (c : cursor) (what : string) : 'a =
  raise (Malformed (Printf.sprintf "invalid JSON: expected %s at byte %d" what c.at))

(* NUL stands for the end of the text: JSON allows it nowhere. *)
let peek (c : cursor) : char = if c.at < String.length c.text then c.text.[c.at] else '\000'
let skip (c : cursor) : unit = c.at <- c.at + 1
let accept (c : cursor) (wanted : char) : bool = peek c = wanted && (skip c; true)

let skip_while (c : cursor) (wanted : char -> bool) : unit =
  while wanted (peek c) do skip c done

let skip_space (c : cursor) : unit =
  skip_while c (function ' ' | '\t' | '\r' | '\n' -> true | _ -> false)

let accept_mark (c : cursor) (mark : char) : bool = skip_space c; accept c mark

let require_mark (c : cursor) (mark : char) : unit =
  if not (accept_mark c mark) then expected c (Printf.sprintf "'%c'" mark)

let skip_number (c : cursor) : unit =
  let digits () : unit = if is_digit (peek c) then skip_while c is_digit else expected c "a digit" in
  ignore (accept c '-');
  if not (accept c '0') then digits ();
  if accept c '.' then digits ();
  if accept c 'e' || accept c 'E' then (ignore (accept c '+' || accept c '-'); digits ())

let literal (c : cursor) : t =
  let start = c.at in
  let is_number = peek c = '-' || is_digit (peek c) in
  if is_number then skip_number c else skip_while c (fun x -> 'a' <= x && x <= 'z');
  let word = String.sub c.text start (c.at - start) in
  if is_number || List.mem word [ "true"; "false"; "null" ] then Literal word
  else expected { c with at = start } "a value"

let code_unit (c : cursor) : int =
  for _ = 1 to 4 do
    match peek c with
    | '0' .. '9' | 'a' .. 'f' | 'A' .. 'F' -> skip c
    | _ -> expected c "a hexadecimal digit"
  done;
  int_of_string ("0x" ^ String.sub c.text (c.at - 4) 4)

(* Reads what follows \u. Half a surrogate pair becomes U+FFFD. *)
let unicode_escape (c : cursor) : Uchar.t =
  let high = code_unit c in
  let after_high = c.at in
  let low = if high land 0xFC00 = 0xD800 && accept c '\\' && accept c 'u' then code_unit c else 0 in
  if low land 0xFC00 = 0xDC00 then
    Uchar.of_int (0x10000 + ((high land 0x3FF) lsl 10) + (low land 0x3FF))
  else (c.at <- after_high; if Uchar.is_valid high then Uchar.of_int high else Uchar.rep)

let escapes : (char * char) list =
  [ ('"', '"'); ('\\', '\\'); ('/', '/'); ('b', '\b'); ('f', '\012'); ('n', '\n'); ('r', '\r');
    ('t', '\t') ]

let quoted (c : cursor) : string =
  require_mark c '"';
  let out = Buffer.create 16 in
  while not (accept c '"') do
    if peek c < ' ' then expected c "the end of a string"
    else if not (accept c '\\') then (Buffer.add_char out (peek c); skip c)
    else if accept c 'u' then Buffer.add_utf_8_uchar out (unicode_escape c)
    else
      match List.assoc_opt (peek c) escapes with
      | Some meant -> Buffer.add_char out meant; skip c
      | None -> expected c "an escape"
  done;
  Buffer.contents out

let rec value (c : cursor) (k : t -> t) : t =
  if accept_mark c '[' then if accept_mark c ']' then k (Array []) else items c [] k
  else if accept c '{' then if accept_mark c '}' then k (Object []) else fields c [] k
  else if peek c = '"' then k (String (quoted c))
  else k (literal c)

and items (c : cursor) (seen : t list) (k : t -> t) : t =
  value c (fun item ->
      let seen = item :: seen in
      if accept_mark c ',' then items c seen k else (require_mark c ']'; k (Array (List.rev seen))))

and fields (c : cursor) (seen : (string * t) list) (k : t -> t) : t =
  let name = quoted c in
  require_mark c ':';
  value c (fun item ->
      let seen = (name, item) :: seen in
      if accept_mark c ',' then fields c seen k else (require_mark c '}'; k (Object (List.rev seen))))

let parse (text : string) : t =
  let c = { text; at = 0 } in
  value c (fun json ->
      skip_space c;
      if c.at < String.length text then expected c "the end of the line" else json)

let add_quoted (out : Buffer.t) (text : string) : unit =
  Buffer.add_char out '"';
  String.iter
    (function
      | ('"' | '\\') as x -> Printf.bprintf out "\\%c" x
      | x when x < ' ' -> Printf.bprintf out "\\u%04x" (Char.code x)
      | x -> Buffer.add_char out x)
    text;
  Buffer.add_char out '"'

let rec add_each (out : Buffer.t) (add : 'a -> (unit -> unit) -> unit) (parts : 'a list)
    (last : char) (k : unit -> unit) : unit =
  match parts with
  | [] -> Buffer.add_char out last; k ()
  | [ part ] -> add part (fun () -> add_each out add [] last k)
  | part :: rest -> add part (fun () -> Buffer.add_char out ','; add_each out add rest last k)

let to_string (json : t) : string =
  let out = Buffer.create 256 in
  let rec add (json : t) (k : unit -> unit) : unit =
    match json with
    | Literal word -> Buffer.add_string out word; k ()
    | String text -> add_quoted out text; k ()
    | Array parts -> Buffer.add_char out '['; add_each out add parts ']' k
    | Object parts -> Buffer.add_char out '{'; add_each out add_field parts '}' k
  and add_field ((name, json) : string * t) (k : unit -> unit) : unit =
    add_quoted out name; Buffer.add_char out ':'; add json k
  in
  add json Fun.id;
  Buffer.contents out
