//! The fixpoint operator Y, which the prelude calls `fix[A]`.

use lrec::Type;
use lrec::build::app;

use super::terms::{example, has_type, lrec, normal_form, plain_terms, ty, types};
use crate::support::reach::reaches;

#[test]
fn y_has_the_type_of_a_fixpoint_operator() {
    for a in types(4) {
        assert!(has_type(&lrec(&format!("fix[{a}]")), &ty(&format!("(({a}) -o {a}) -o {a}"))));
    }
}

#[test]
fn y_f_does_not_reduce_to_f_y_f() {
    let y_f = example("fixpoint-unfolding.lrec");
    assert_eq!(reaches(&y_f, &app(lrec(r"\x. S x"), &y_f)), Some(false));
}

#[test]
fn y_of_a_function_with_a_conditional_may_have_a_normal_form() {
    assert_eq!(normal_form(&example("fixpoint-normal-form.lrec"), 4), Some(lrec("0")));
}

#[test]
fn y_of_a_function_without_rec_has_no_normal_form() {
    for a in types(2) {
        let functions = plain_terms(&Type::lolli(a.clone(), a.clone()), 8);
        assert!(functions.len() >= 10);
        for f in functions {
            assert_eq!(normal_form(&lrec(&format!("fix[{a}] ({f})")), 60), None, "{f}");
        }
    }
}

#[test]
fn y_of_an_open_function_waits() {
    let waiting = normal_form(&lrec(r"fix[Nat] (\x. g x)"), 0);
    assert_eq!(waiting, Some(lrec(r"fix[Nat] (\x. g x)")));
}
