//! Asks Linux to back the heap with huge pages.
//!
//! Each matrix is larger than the last, so much of its memory is fresh, and the first touch of an ordinary page costs
//! more than filling it. These are only hints, and it does not matter if they are refused.

#![expect(unsafe_code, reason = "the hints are calls of the C library")]

const HUGE_PAGE: usize = 2 << 20;
/// The heap grows by this much more than it must, so that whole huge pages lie ahead of it.
const ROOM_AHEAD: usize = 8 * HUGE_PAGE;
/// A block of this size shows that a run is not a tiny one.
const LARGE: usize = 256 << 10;

pub(super) fn prepare() {
	// SAFETY: both calls take plain numbers, and change only when the allocator asks the system for memory.
	unsafe {
		libc::mallopt(libc::M_TOP_PAD, ROOM_AHEAD as i32);
		// Setting the first turns off glibc's own choice of the size from which a block is mapped apart.
		libc::mallopt(libc::M_MMAP_THRESHOLD, 2 * HUGE_PAGE as i32);
	}
}

#[inline]
pub(super) fn advise(block: *mut u8, bytes: usize) {
	if bytes >= LARGE {
		let start = block.map_addr(|address| address / HUGE_PAGE * HUGE_PAGE);
		// SAFETY: this advice changes no contents, and it skips the addresses that are not mapped.
		unsafe { libc::madvise(start.cast(), bytes + ROOM_AHEAD, libc::MADV_HUGEPAGE) };
	}
}
