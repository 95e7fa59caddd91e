package registries

import "math/bits"

// startTable finds a number's place among sorted starts. It cuts the span of
// the starts into about as many buckets as there are starts, so that a search
// costs much the same in a large registry as in a small one.
type startTable struct {
	starts  []uint64
	buckets []int32 // the first start in or after each bucket
	shift   int
}

func newStartTable(starts []uint64) startTable {
	t := startTable{starts: starts}
	if len(starts) == 0 {
		return t
	}
	span := starts[len(starts)-1] - starts[0]
	t.shift = max(bits.Len64(span)-bits.Len(uint(len(starts)))-1, 0)
	t.buckets = make([]int32, span>>t.shift+2)
	for _, start := range starts {
		t.buckets[(start-starts[0])>>t.shift+1]++
	}
	for i := 1; i < len(t.buckets); i++ {
		t.buckets[i] += t.buckets[i-1]
	}
	return t
}

// floor returns the index of the last start that is at most n, or -1.
func (t *startTable) floor(n uint64) int {
	if len(t.starts) == 0 || n < t.starts[0] {
		return -1
	}
	bucket := (n - t.starts[0]) >> t.shift
	if bucket >= uint64(len(t.buckets)-1) {
		return len(t.starts) - 1
	}
	low, high := int(t.buckets[bucket]), int(t.buckets[bucket+1])
	for low < high {
		if middle := (low + high) / 2; t.starts[middle] <= n {
			low = middle + 1
		} else {
			high = middle
		}
	}
	return low - 1
}
