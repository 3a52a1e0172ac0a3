//! Running out of memory is a limit like any other, with its message and its status. Rust would abort.

#![expect(unsafe_code, reason = "an allocator is an unsafe trait")]

use std::alloc::{GlobalAlloc, Layout, System};

use super::console;
use super::failure::LIMIT_REACHED;

/// The system's allocator, except that it ends the process where that fails.
struct EndsOnFailure;

#[global_allocator]
static ALLOCATOR: EndsOnFailure = EndsOnFailure;

fn granted(block: *mut u8, bytes: usize) -> *mut u8 {
	if block.is_null() {
		console::exit_for_lack_of_memory(LIMIT_REACHED, bytes);
	}
	#[cfg(all(target_os = "linux", target_env = "gnu"))]
	super::huge_pages::advise(block, bytes);
	block
}

// Inlined, the test for failure would be compiled at each of several thousand allocations.
// SAFETY: each call goes to `System` as it came, and nothing here unwinds.
unsafe impl GlobalAlloc for EndsOnFailure {
	#[inline(never)]
	unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
		// SAFETY: the caller keeps the same contract.
		granted(unsafe { System.alloc(layout) }, layout.size())
	}

	#[inline(never)]
	unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
		// SAFETY: the caller keeps the same contract.
		granted(unsafe { System.alloc_zeroed(layout) }, layout.size())
	}

	#[inline(never)]
	unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
		// SAFETY: the caller keeps the same contract, and the block came from `System`.
		granted(unsafe { System.realloc(block, layout, size) }, size)
	}

	unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
		// SAFETY: the caller keeps the same contract, and the block came from `System`.
		unsafe { System.dealloc(block, layout) }
	}
}
