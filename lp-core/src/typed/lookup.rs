//! The ways to write a key: itself, a reference to it, or a `&str` for a `String`.

use std::fmt::{self, Debug, Formatter};
use std::hash::Hash;

use super::positions::KeyHasher;

/// What picks a member out of a [`Family`](super::Family) whose keys are `K`: a `K`, a reference to
/// one, a `&str` for a `String`, or a tuple of these. This trait is sealed.
#[diagnostic::on_unimplemented(
    message = "`{Self}` does not index a family whose keys are `{K}`",
    label = "expected `{K}`"
)]
pub trait FamilyKey<K>: Lookup<K> {}

#[diagnostic::do_not_recommend]
impl<K, Q: Lookup<K>> FamilyKey<K> for Q {}

pub trait Lookup<K>: Debug {
    fn matches(&self, key: &K) -> bool;

    /// Feeds the hasher what the matching key would.
    fn hash_as_key(&self, hasher: &mut KeyHasher);
}

macro_rules! lookups {
    ($([$($generic:tt)*] $Query:ty => $Key:ty, |$query:ident, $key:ident| $matches:expr;)*) => {$(
        impl<$($generic)*> Lookup<$Key> for $Query {
            fn matches(&self, $key: &$Key) -> bool {
                let $query = self;
                $matches
            }

            fn hash_as_key(&self, hasher: &mut KeyHasher) {
                self.hash(hasher);
            }
        }
    )*};
}

lookups! {
    [K: Eq + Hash + Debug] K => K, |query, key| query == key;
    [K: Eq + Hash + Debug] &K => K, |query, key| *query == key;
    [K: Eq + Hash + Debug] &&K => K, |query, key| **query == key;
    [] &str => String, |query, key| query == key;
    [] &&str => String, |query, key| *query == key;
    [] String => &str, |query, key| query == key;
    [] &String => &str, |query, key| *query == key;
}

// A tuple that equals its key in type is covered above. These take each first part that differs.
macro_rules! tuple_lookups {
    ([$($Same:ident)*] $Part:ident $($Later:ident $Query:ident)*; $($at:tt)*) => {
        tuple_lookups!(@one [$($Same)* $Part] [$($Same,)*] &$Part, $Part, $($Later $Query)*; $($at)*);
        tuple_lookups!(@one [$($Same)*] [$($Same,)*] &str, String, $($Later $Query)*; $($at)*);
    };
    (@one [$($Generic:ident)*] [$($Same:tt)*] $Given:ty, $Part:ty, $($Later:ident $Query:ident)*; $($at:tt)*) => {
        impl<$($Generic: Eq + Hash + Debug,)* $($Later, $Query: Lookup<$Later>,)*>
            Lookup<($($Same)* $Part, $($Later,)*)> for ($($Same)* $Given, $($Query,)*)
        {
            fn matches(&self, key: &($($Same)* $Part, $($Later,)*)) -> bool {
                $(Lookup::matches(&self.$at, &key.$at))&&*
            }

            fn hash_as_key(&self, hasher: &mut KeyHasher) {
                let key = None::<&($($Same)* $Part, $($Later,)*)>;
                $(hash_part(&self.$at, key.map(|key| &key.$at), hasher);)*
            }
        }
    };
}

/// The second argument only tells the type of the key's part.
fn hash_part<K>(part: &impl Lookup<K>, _: Option<&K>, hasher: &mut KeyHasher) {
    part.hash_as_key(hasher);
}

tuple_lookups!([] A B Q; 0 1);
tuple_lookups!([A] B; 0 1);
tuple_lookups!([] A B Q C R; 0 1 2);
tuple_lookups!([A] B C R; 0 1 2);
tuple_lookups!([A B] C; 0 1 2);

/// The indices of `x[i, j]` in a model, borrowed.
pub struct Parts<T>(pub T);

impl<T: Debug> Debug for Parts<T> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

macro_rules! parts {
    ([$($Key:ident $Query:ident $at:tt)*]) => {};
    ([$($Key:ident $Query:ident $at:tt)*] $NextKey:ident $NextQuery:ident $next:tt $($rest:tt)*) => {
        impl<$($Key, $Query: Lookup<$Key>,)* $NextKey, $NextQuery: Lookup<$NextKey>>
            Lookup<($($Key,)* $NextKey)> for Parts<($(&$Query,)* &$NextQuery)>
        {
            fn matches(&self, key: &($($Key,)* $NextKey)) -> bool {
                $($Query::matches(self.0.$at, &key.$at) &&)* $NextQuery::matches(self.0.$next, &key.$next)
            }

            fn hash_as_key(&self, hasher: &mut KeyHasher) {
                $($Query::hash_as_key(self.0.$at, hasher);)*
                $NextQuery::hash_as_key(self.0.$next, hasher);
            }
        }
        parts!([$($Key $Query $at)* $NextKey $NextQuery $next] $($rest)*);
    };
}

parts!([A P 0] B Q 1 C R 2 D S 3 E T 4 F U 5 G V 6 H W 7);
