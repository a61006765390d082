//! What each kind of work is charged, in steps of the work limit.
//!
//! A *step* is about the time of one visit to an automaton's state. The weights are set so that
//! each kind of work reaches the limit within the time that the manual gives. They also decide when
//! a search starts to prune, because a scan for recurrence waits until enough steps are spent.
//! And they decide whether the lazy DFA's cache pays.
//!
//! No test holds their values. After changing one, see what it does with
//! `cargo bench -- --only refusal` and `cargo bench -- --only hard`.

// The limit

/// The steps for one whole expression. A limit for each match would let a chain of them run for
/// hours.
pub const WORK_LIMIT: usize = 500_000_000;
/// The steps for a trial by the guidance: enough for any call that a script spells out in full, and
/// used up within milliseconds.
pub const TRIAL_LIMIT: usize = WORK_LIMIT / 500;
/// Optional work may take one part in so many of what is left.
pub const PARTS_FOR_OPTIONAL_WORK: usize = 16;
/// The processor time that counts as a step, for work that only a clock can measure.
pub const NANOSECONDS_PER_STEP: u64 = 3;

// Text and integers

/// So many bytes are counted or cut in a step, where each is a character.
const SINGLE_BYTES_PER_STEP: usize = 64;
/// Decoding a byte of UTF-8.
const UTF_8_BYTE: usize = 2;
/// Decoding a byte of another multibyte encoding, which the C library has to do.
const MULTIBYTE_BYTE: usize = 8;
/// Spelling out a digit of an integer that is held in decimal, and reading it back.
const DECIMAL_DIGIT: usize = 1;
/// The same for an integer that is held in binary.
const BINARY_DIGIT: usize = 100;

pub fn reading_single_bytes(bytes: usize) -> usize {
    bytes / SINGLE_BYTES_PER_STEP
}

pub fn reading_utf_8(bytes: usize) -> usize {
    bytes * UTF_8_BYTE
}

pub fn reading_multibyte(bytes: usize) -> usize {
    bytes * MULTIBYTE_BYTE
}

pub fn spelling_decimal(digits: usize) -> usize {
    digits * DECIMAL_DIGIT
}

pub fn spelling_binary(digits: usize) -> usize {
    digits.saturating_mul(BINARY_DIGIT)
}

// Preparing a text for a pattern

/// So many bytes are searched for distinct characters in a step.
const LISTED_BYTES_PER_STEP: usize = 4;
/// Giving a distinct character its kind, apart from asking the sets.
const DISTINCT_CHARACTER: usize = 16;
/// Asking a set about a character, apart from what the set lists.
const SET: usize = 2;
/// So many of a set's ranges are tried in a step.
const RANGES_PER_STEP: usize = 4;
/// Asking the locale whether a character is in a class.
const CLASS: usize = 32;
/// Asking the locale whether two characters are equivalent.
const EQUIVALENCE: usize = 256;

pub fn listing_characters(bytes: usize) -> usize {
    bytes / LISTED_BYTES_PER_STEP
}

pub fn asking_set(ranges: usize, classes: usize, equivalents: usize) -> usize {
    SET + ranges / RANGES_PER_STEP + classes * CLASS + equivalents * EQUIVALENCE
}

/// `asking_sets` is what all the pattern's sets cost for one character.
pub fn finding_kinds(distinct_characters: usize, asking_sets: usize) -> usize {
    (DISTINCT_CHARACTER + asking_sets).saturating_mul(distinct_characters)
}

// The automaton

/// Building a state of an NFA.
const NFA_STATE: usize = 2;
/// Compiling a node of the pattern once, apart from its states.
const NFA_NODE: usize = 2;
/// A move that is worked out, apart from its visits and registers.
const PLAIN_MOVE: usize = 8;
/// Visiting a state in such a move.
const VISIT: usize = 1;
/// So many threads are tried against a character in the time of a visit.
const THREADS_PER_VISIT: usize = 2;
/// Copying a register in such a move, or storing that copy in the cache.
const REGISTER_COPY: usize = 1;
/// A move that the cache knows.
const CACHED_MOVE: usize = 1;
/// Tracing a register back through one cached move.
const REGISTER_TRACE: usize = 2;
/// Hashing or listing a thread of a state set.
const LISTED_THREAD: usize = 1;
/// Making room for an edge in the cache.
const NEW_EDGE: usize = 1;
/// Working out a state's bit in a mask for shifting.
const MASK_BIT: usize = 1;
/// A move by shifting, apart from its words and visits.
const SHIFTED_MOVE: usize = 4;
/// So many 64-bit words are shifted in a step.
const SHIFTED_WORDS_PER_STEP: usize = 2;
/// Visiting a state that a shift does not reach, and setting its bit.
const VISIT_BESIDE_SHIFT: usize = 2;
/// Asking whether a node of the pattern matches the empty text.
const EMPTY_MATCH_NODE: usize = 1;

pub fn building_nfa(states: usize, nodes: usize) -> usize {
    states * NFA_STATE + nodes * NFA_NODE
}

/// `threads` is the size of the state set before the move.
pub fn plain_move(threads: usize, visits: usize, registers: usize) -> usize {
    PLAIN_MOVE + (threads / THREADS_PER_VISIT + visits) * VISIT + registers * REGISTER_COPY
}

pub fn cached_moves(moves: usize) -> usize {
    moves * CACHED_MOVE
}

pub fn tracing_registers(traces: usize) -> usize {
    traces * REGISTER_TRACE
}

pub fn listing_threads(threads: usize) -> usize {
    threads * LISTED_THREAD
}

pub fn storing_copies(copies: usize) -> usize {
    copies * REGISTER_COPY
}

pub fn adding_edges(edges: usize) -> usize {
    edges * NEW_EDGE
}

pub fn building_mask(states: usize) -> usize {
    states * MASK_BIT
}

pub fn shifted_move(words: usize, visits: usize) -> usize {
    SHIFTED_MOVE + words / SHIFTED_WORDS_PER_STEP + visits * VISIT_BESIDE_SHIFT
}

pub fn matching_empty_text(nodes: usize) -> usize {
    nodes * EMPTY_MATCH_NODE
}

// The search for back-references

/// Entering a node of the pattern.
pub const SEARCH_NODE: usize = 3;
/// A look into the memo, apart from the length of its key. It often misses the processor's cache.
const MEMO_LOOK_UP: usize = 32;
/// Building and hashing a word of that key.
const MEMO_KEY_WORD: usize = 1;
/// Listing a way, or giving it a capture.
const WAY: usize = 1;
/// Sorting takes a comparison for each way and each bit of their number. So many comparisons cost
/// as much as listing a way.
const COMPARISONS_PER_LISTING: usize = 2;
/// Reading a character in a repetition of one character.
const REPEATED_CHARACTER: usize = 1;
/// Starting to compare a block of a capture with the text.
const COMPARED_BLOCK: usize = 1;
/// So many characters of that block are compared in a step.
const COMPARED_CHARACTERS_PER_STEP: usize = 64;
/// Reading a character in a scan that finds the longest text that comes again.
const RECURRENCE_CHARACTER: usize = 1;
/// Such a scan may rule out nothing. So the search has to spend this many steps for each of a scan.
const SEARCH_STEPS_PER_SCAN_STEP: usize = 8;

pub fn memo_look_up(key_words: usize) -> usize {
    MEMO_LOOK_UP + key_words * MEMO_KEY_WORD
}

pub fn listing_ways(ways: usize) -> usize {
    ways * WAY
}

pub fn sorting_ways(ways: usize) -> usize {
    listing_ways(ways) * (1 + ways.max(1).ilog2() as usize / COMPARISONS_PER_LISTING)
}

pub fn reading_repeated(characters: usize) -> usize {
    characters * REPEATED_CHARACTER
}

pub fn comparing_block(characters: usize) -> usize {
    COMPARED_BLOCK + characters / COMPARED_CHARACTERS_PER_STEP
}

pub fn finding_recurrence(characters: usize) -> usize {
    characters * RECURRENCE_CHARACTER
}

pub fn allowed_for_scans(steps_spent: usize) -> usize {
    steps_spent / SEARCH_STEPS_PER_SCAN_STEP
}

// The guidance

/// Parsing and evaluating an argument in a trial by the lint.
const TRIED_ARGUMENT: usize = 1;

pub fn trying_arguments(arguments: usize) -> usize {
    arguments * TRIED_ARGUMENT
}
