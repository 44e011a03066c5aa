package resolve

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/internal/lexeme"
	"github.com/mucheck/mucheck/internal/text"
	"github.com/mucheck/mucheck/logic/internal/action"
	"github.com/mucheck/mucheck/logic/internal/syntax"
)

// Sorts are the sorts whose names have been met, by name.
type Sorts map[string]*action.Sort

// ParseSorts returns Bool and the given sorts, each written "D=d1,d2" or "Nat=0..3".
func ParseSorts(given []string) (Sorts, error) {
	sorts := Sorts{"Bool": action.NewSort("Bool", []string{"false", "true"})}
	for _, definition := range given {
		sort, problem := parseSort(definition)
		if problem != "" {
			return nil, diag.Errorf("--sort %s: %s", diag.Code(definition), problem).WithHint("write `--sort D=d1,d2` or `--sort Nat=0..3`")
		}
		if !sorts.add(sort) {
			return nil, diag.Errorf("--sort gives the sort %s other values than it has already", diag.Code(sort.Name))
		}
	}
	return sorts, nil
}

func parseSort(definition string) (sort *action.Sort, problem string) {
	name, list, _ := strings.Cut(lexeme.Squeeze(text.Normalize(definition)), "=")
	items := lexeme.Split(list, ',')
	if name == "" || items == nil || slices.Contains(items, "") {
		return nil, "expected a sort, `=` and its values"
	}
	var values []string
	for _, item := range items {
		from, to, isRange := strings.Cut(item, "..")
		if !isRange {
			values = append(values, item)
			continue
		}
		low, lowErr := strconv.ParseInt(from, 10, 32)
		high, highErr := strconv.ParseInt(to, 10, 32)
		if lowErr != nil || highErr != nil || low > high {
			return nil, "a range is two whole numbers, the lower one first"
		}
		if high-low >= maxSize-int64(len(values)) {
			return nil, "the limit is " + strconv.Itoa(maxSize) + " values"
		}
		for n := low; n <= high; n++ {
			values = append(values, strconv.FormatInt(n, 10))
		}
	}
	builtIn := action.NewSort(name, nil)
	if i := slices.IndexFunc(values, func(v string) bool { return !builtIn.Has(v) }); i >= 0 {
		return nil, diag.Code(values[i]) + " is not of the sort " + name
	}
	return action.NewSort(name, values), ""
}

// add reports false if a sort of that name has other values.
func (s Sorts) add(sort *action.Sort) bool {
	if old := s[sort.Name]; old != nil {
		return slices.Equal(slices.Sorted(slices.Values(old.Values)), slices.Sorted(slices.Values(sort.Values)))
	}
	s[sort.Name] = sort
	return true
}

// having returns a finite sort that has a value, or nil.
func (s Sorts) having(value string) *action.Sort {
	for _, name := range slices.Sorted(maps.Keys(s)) {
		if sort := s[name]; sort.Values != nil && sort.Has(value) {
			return sort
		}
	}
	return nil
}

func (r *resolver) declareSort(st *syntax.Statement) {
	name := st.Name.Name()
	var values []string
	for _, value := range st.Names {
		values = append(values, lexeme.Squeeze(value.Name()))
	}
	hasEmptyValue := slices.Contains(values, "")
	if hasEmptyValue {
		r.fail(st.Name.Span.Errorf("a value of %s is empty", diag.Code(name)))
	}
	if hasEmptyValue || st.Broken {
		values = []string{"?"} // so that its uses cause no further errors
	}
	if !r.sorts.add(action.NewSort(name, values)) && !st.Broken {
		r.fail(st.Name.Span.Errorf("the sort %s has other values already, from --sort or another declaration", diag.Code(name)))
	}
}

// sort returns the sort of a name, of which nothing may be known.
func (r *resolver) sort(name string) *action.Sort {
	if r.sorts[name] == nil {
		r.sorts[name] = action.NewSort(name, nil)
	}
	return r.sorts[name]
}
