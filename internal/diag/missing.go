package diag

import "reflect"

// NotNil returns an error if an argument is nil, or is a nil pointer or function
// inside an interface. The argument is described as what: "the context".
func NotNil(what string, argument any) error {
	value := reflect.ValueOf(argument)
	canBeNil := value.Kind() == reflect.Pointer || value.Kind() == reflect.Func
	if argument == nil || canBeNil && value.IsNil() {
		return Errorf("%s is nil", what)
	}
	return nil
}
