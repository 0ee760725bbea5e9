//! The places in the typing rules at which a near miss can have a wrong type.

use super::fragment::Fragment;
use super::schema::{Place, Schema, can_pin};
use crate::typing::types::{Shape, Type};

/// A place in a rule at which a type can be made wrong.
#[derive(Clone)]
pub struct Site {
    pub schema: Schema,
    pub place: Place,
    pub ty: Type,
    /// The other places at which the rule has the same type.
    pub alike: Vec<Place>,
}

/// The sites of `fragment`, each with its weight.
pub fn sites(fragment: Fragment) -> Vec<(usize, Site)> {
    let mut sites = Vec::new();
    for schema in Schema::all(fragment) {
        let places = schema.places(fragment);
        for (place, ty) in places.iter().cloned() {
            let alike = places.iter().filter(|other| other.0 != place && other.1 == ty);
            let alike: Vec<Place> = alike.map(|other| other.0.clone()).collect();
            let can_clash = match ty.shape() {
                Shape::Var(_) => !alike.is_empty() && unlike(fragment, &ty, &ty).len() > 1,
                _ => !unlike(fragment, &ty, &ty).is_empty(),
            };
            let weight =
                if matches!(schema, Schema::Rec | Schema::Iter | Schema::Min) { 2 } else { 1 };
            sites.extend(can_clash.then_some((weight, Site { schema, place, ty, alike })));
        }
    }
    sites
}

/// The types over `leaf` that can be pinned, and whose outermost construct is not that of `ty`.
pub fn unlike(fragment: Fragment, ty: &Type, leaf: &Type) -> Vec<Type> {
    let over_leaf = |join: fn(Type, Type) -> Type| join(leaf.clone(), leaf.clone());
    let differs =
        |other: &Type| std::mem::discriminant(other.shape()) != std::mem::discriminant(ty.shape());
    let all = [Type::nat(), over_leaf(Type::tensor), over_leaf(Type::lolli)];
    all.into_iter().filter(|other| can_pin(fragment, other) && differs(other)).collect()
}
