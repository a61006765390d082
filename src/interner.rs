//! A hash table that numbers its keys; `alloc` has no hash table of its own.

use alloc::vec::Vec;

const NONE: u32 = u32::MAX;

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
            self.buckets.resize((2 * number).max(16), NONE);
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
