//! A hash table that numbers its keys; `alloc` has no hash table of its own.

use alloc::vec::Vec;

const NONE: u32 = u32::MAX;
/// It has to be a power of two, as a hash is cut down to a bucket by a mask.
const FIRST_BUCKET_COUNT: usize = 16;

struct Entry {
    /// Where the key ends in `words`; it starts where the previous one ends.
    end: u32,
    hash: u32,
    next_in_bucket: u32,
}

/// Gives each distinct slice of words a number, counting from 0 in order of arrival.
#[derive(Default)]
pub struct Interner {
    words: Vec<u32>,
    entries: Vec<Entry>,
    buckets: Vec<u32>,
}

impl Interner {
    pub fn len(&self) -> usize {
        self.entries.len()
    }

    /// The bytes in use.
    pub fn footprint(&self) -> usize {
        size_of_val(&*self.words) + size_of_val(&*self.entries) + size_of_val(&*self.buckets)
    }

    pub fn key(&self, number: usize) -> &[u32] {
        let start = number.checked_sub(1).map_or(0, |previous| self.entries[previous].end);
        &self.words[start as usize..self.entries[number].end as usize]
    }

    pub fn contains(&self, key: &[u32]) -> bool {
        self.find(key, hash(key)).is_some()
    }

    /// The key's number, and whether the key is new.
    pub fn intern(&mut self, key: &[u32]) -> (usize, bool) {
        let hash = hash(key);
        if let Some(number) = self.find(key, hash) {
            return (number, false);
        }
        let number = self.entries.len();
        self.words.extend_from_slice(key);
        self.entries.push(Entry { end: self.words.len() as u32, hash, next_in_bucket: NONE });
        if number < self.buckets.len() {
            self.link(number);
        } else {
            self.buckets.clear();
            self.buckets.resize((2 * number).max(FIRST_BUCKET_COUNT), NONE);
            for earlier in 0..=number {
                self.link(earlier);
            }
        }
        (number, true)
    }

    fn bucket(&self, hash: u32) -> usize {
        hash as usize & self.buckets.len().wrapping_sub(1)
    }

    fn find(&self, key: &[u32], hash: u32) -> Option<usize> {
        let mut number = *self.buckets.get(self.bucket(hash))? as usize;
        loop {
            let entry = self.entries.get(number)?;
            if entry.hash == hash && self.key(number) == key {
                return Some(number);
            }
            number = entry.next_in_bucket as usize;
        }
    }

    fn link(&mut self, number: usize) {
        let bucket = self.bucket(self.entries[number].hash);
        self.entries[number].next_in_bucket = self.buckets[bucket];
        self.buckets[bucket] = number as u32;
    }
}

fn hash(key: &[u32]) -> u32 {
    const GOLDEN_RATIO: u64 = 0x9E37_79B9_7F4A_7C15;
    let mix = |state: u64, &word: &u32| {
        (state.rotate_left(26) ^ u64::from(word)).wrapping_mul(GOLDEN_RATIO)
    };
    (key.iter().fold(GOLDEN_RATIO, mix) >> 32) as u32
}

#[cfg(test)]
fn keys() -> impl Iterator<Item = Vec<u32>> {
    (0..1000).map(|count| [count / 3, 7, 0][..1 + count as usize % 3].to_vec()).chain([Vec::new()])
}

#[test]
fn keys_are_numbered_in_order_of_arrival_and_found_again() {
    let mut interner = Interner::default();
    for (number, key) in keys().enumerate() {
        assert!(!interner.contains(&key));
        assert_eq!((interner.intern(&key), interner.len()), ((number, true), number + 1));
    }
    for (number, key) in keys().enumerate() {
        assert!(interner.contains(&key) && interner.key(number) == key);
        assert_eq!(interner.intern(&key), (number, false));
    }
}

#[test]
fn two_keys_with_one_hash_stay_apart() {
    let mut by_hash = alloc::collections::BTreeMap::new();
    let mut keys = (0..1u32 << 20).map(|word| [word.wrapping_mul(word), word]);
    let collision = keys.find_map(|key| Some([by_hash.insert(hash(&key), key)?, key]));
    let mut interner = Interner::default();
    assert_eq!(collision.unwrap().map(|key| interner.intern(&key)), [(0, true), (1, true)]);
}

#[test]
fn a_look_up_meets_few_other_keys() {
    let mut interner = Interner::default();
    let mut in_bucket = alloc::collections::BTreeMap::new();
    for key in keys() {
        interner.intern(&key);
    }
    for key in keys() {
        *in_bucket.entry(interner.bucket(hash(&key))).or_insert(0) += 1;
    }
    assert!(in_bucket.into_values().all(|keys| keys < 10));
}

#[test]
fn the_buckets_are_seldom_rebuilt() {
    let mut interner = Interner::default();
    let mut sizes = Vec::from_iter(keys().map(|key| {
        interner.intern(&key);
        interner.buckets.len()
    }));
    sizes.dedup();
    assert!(sizes.len() < 20);
}

#[test]
fn the_footprint_is_the_keys_and_a_bounded_amount_for_each() {
    for (count, words) in [(1, 1000), (1000, 1), (1000, 50)] {
        let mut interner = Interner::default();
        for word in 0..count {
            interner.intern(&vec![word as u32; words]);
        }
        let overhead = interner.footprint() - count * words * size_of::<u32>();
        assert!((count * 8..count * 32 + 1024).contains(&overhead), "{count} {words}");
    }
}
