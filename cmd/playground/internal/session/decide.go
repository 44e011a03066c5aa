package session

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/mucheck/mucheck/cmd/internal/report"
	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/logic"
	"github.com/mucheck/mucheck/product/decide"
)

// This file answers the questions that have no model in them: whether a property is valid, and
// whether two are equivalent.

type decideRequest struct {
	Formula, Other string // the names of properties; the first one and none, if they are not found
}

type question struct {
	Sources
	decideRequest
}

// A decision is an answer, with the structures that show it.
type decision struct {
	Names    []string  `json:"names"` // of all the properties
	Formula  string    `json:"formula"`
	Other    string    `json:"other"`
	Yes      bool      `json:"yes"` // it is valid, or they are equivalent
	Headline string    `json:"headline"`
	Remark   string    `json:"remark"`
	Examples []example `json:"examples"`
	Warnings []problem `json:"warnings"`

	subjects []subject
}

// An example is a structure, with the verdicts on it.
type example struct {
	Title     string  `json:"title"`
	Caption   string  `json:"caption"`
	Structure string  `json:"structure"` // as a .ks file
	Dot       string  `json:"dot"`
	Claims    []claim `json:"claims"`
}

// A claim heads the reasons for a verdict, which a reasonsRequest asks for by its number.
type claim struct {
	Heading string `json:"heading"`
	Which   int    `json:"which"`
}

// add adds an example, unless it is nil.
func (d *decision) add(title string, found *decide.Example) error {
	if found == nil {
		return nil
	}
	source, err := modelDot(found.Model)
	e := example{Title: title, Caption: "This structure has " + report.Size(found.Model) + ".", Structure: report.AsKS(found.Model), Dot: source}
	if found.NeedsDeadlock {
		e.Caption += " Every such structure has a deadlock."
	}
	if found.IsUnfair {
		e.Caption += " No fair path starts in it, so each `A` holds and each `E` fails."
	}
	for _, v := range found.Verdicts {
		e.Claims = append(e.Claims, claim{fmt.Sprintf("Why %s %s", diag.Code(v.Property.Text), resultOf(v.Holds)), len(d.subjects)})
		d.subjects = append(d.subjects, subject{v, found.Model})
	}
	d.Examples = append(d.Examples, e)
	return err
}

func everywhere(options decide.Options) string {
	if options.Total {
		return "in every state of every structure without deadlocks"
	}
	return "in every state of every structure"
}

// A standing says whether a property is valid, not valid or unsatisfiable, with the structures that show it.
type standing struct {
	result              string
	countermodel, model *decide.Example
}

// standingOf looks for a countermodel, and then for a model. Beside an error, the result is that there is no answer.
func standingOf(ctx context.Context, p *logic.Property, options decide.Options) (standing, error) {
	countermodel, err := decide.Valid(ctx, p, options)
	if err != nil {
		return standing{result: report.NoAnswer}, err
	}
	if countermodel == nil {
		return standing{result: report.Valid}, nil
	}
	switch model, err := decide.Satisfiable(ctx, p, options); {
	case err != nil:
		return standing{result: report.NoAnswer}, err
	case model == nil:
		return standing{report.Unsatisfiable, countermodel, nil}, nil
	default:
		return standing{report.NotValid, countermodel, model}, nil
	}
}

func (d *decision) decideOne(ctx context.Context, p *logic.Property, options decide.Options) error {
	found, err := standingOf(ctx, p, options)
	switch found.result {
	case report.Valid:
		d.Yes, d.Headline, d.Remark = true, "Valid", "It is proved to hold "+everywhere(options)+"."
	case report.NotValid:
		d.Headline, d.Remark = "Not valid", "It is satisfiable: it holds in some states and fails in others."
	case report.Unsatisfiable:
		d.Headline, d.Remark = "Unsatisfiable", "It is proved to fail "+everywhere(options)+"."
	default:
		return err
	}
	return errors.Join(d.add("A countermodel", found.countermodel), d.add("A model", found.model))
}

// decideTwo looks for a structure in which only the one holds, and for one in which only the other does.
func (d *decision) decideTwo(ctx context.Context, first, second *logic.Property, options decide.Options) error {
	onlyFirst, err := decide.Implies(ctx, first, second, options)
	if err != nil {
		return err
	}
	onlySecond, err := decide.Implies(ctx, second, first, options)
	if err != nil {
		return err
	}
	d.Headline = "Not equivalent"
	switch {
	case onlyFirst == nil && onlySecond == nil:
		d.Yes, d.Headline, d.Remark = true, "Equivalent", "They are proved to agree "+everywhere(options)+"."
	case onlyFirst == nil:
		d.Remark = "The first is stronger: it implies the second."
	case onlySecond == nil:
		d.Remark = "The first is weaker: the second implies it."
	default:
		d.Remark = "Neither implies the other."
	}
	return errors.Join(d.add("Only the first holds", onlyFirst), d.add("Only the second holds", onlySecond))
}

func (s *Session) decision(ctx context.Context, r request) (*decision, error) {
	return s.decided.get(question{r.Sources, r.decideRequest}, func() (*decision, error) {
		spec, err := s.readAlone(ctx, r.Sources)
		if err != nil {
			return nil, err
		}
		d := &decision{Examples: []example{}, Warnings: problems(diag.List(spec.Warnings()).Err())}
		for _, p := range spec.Properties {
			d.Names = append(d.Names, p.Name)
		}
		first, options := spec.Properties[max(slices.Index(d.Names, r.Formula), 0)], decide.Options{Total: r.Total}
		d.Formula = first.Name
		if i := slices.Index(d.Names, r.Other); i >= 0 && r.Other != first.Name {
			d.Other, err = r.Other, d.decideTwo(ctx, first, spec.Properties[i], options)
		} else {
			err = d.decideOne(ctx, first, options)
		}
		if err != nil { // which must not keep the user from choosing another property
			d.Yes, d.Headline, d.Remark, d.Examples = false, "No answer", problems(err)[0].Message+".", []example{}
		}
		return d, nil
	})
}

func (s *Session) decide(ctx context.Context, r request) (any, error) { return s.decision(ctx, r) }

func (s *Session) decidedSubjects(ctx context.Context, r request) ([]subject, error) {
	d, err := s.decision(ctx, r)
	if err != nil {
		return nil, err
	}
	return d.subjects, nil
}

// decideAll gives each property a row, where there is no model to check it on.
func (s *Session) decideAll(ctx context.Context, c *check, sources Sources) {
	if isBlank(sources.Spec) {
		return
	}
	spec, err := s.readAlone(ctx, sources)
	if !c.report(err) {
		return
	}
	c.report(diag.List(spec.Warnings()).Err())
	for _, p := range spec.Properties {
		found, err := standingOf(ctx, p, decide.Options{Total: sources.Total})
		c.report(err)
		c.rows = append(c.rows, row{Name: p.Name, Formula: p.Text, Result: found.result})
	}
}
