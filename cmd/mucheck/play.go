package main

import (
	"bufio"
	"cmp"
	"fmt"
	"os"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/spf13/cobra"

	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/internal/english"
	"github.com/mucheck/mucheck/logic"
	"github.com/mucheck/mucheck/product/play"
)

// maxReplies is how many of the computer's moves in a row are shown.
const maxReplies = 30

// titleWidth is the most characters of a formula that a heading shows.
const titleWidth = 400

func playCommand(a *app) *cobra.Command {
	var flags inputFlags
	var side string
	cmd := &cobra.Command{
		Use:   "play MODEL SPEC...",
		Short: "Play the model-checking game against the solver",
		Long: `Play the model-checking game against the solver, on the first property or the one
that -p names. By default you take the side that loses, to find out why it loses.`,
		Args: modelAndSpec,
		RunE: func(cmd *cobra.Command, args []string) error {
			if slices.Contains(args, "-") {
				return diag.Errorf("play reads your moves from standard input, so its files must have names")
			}
			loaded, err := flags.loadProperties(cmd.Context(), args)
			if err != nil {
				return err
			}
			p := loaded.Spec.Properties[0]
			g, err := play.New(cmd.Context(), loaded.Model, p, play.Side(strings.ToLower(side)))
			if err != nil {
				return err
			}
			a.stderr.stopProgress()
			if err := a.warn(loaded.Warnings...); err != nil {
				return err
			}
			a.catchSignals()
			s := &session{app: a, game: g, input: bufio.NewScanner(os.Stdin), interactive: isTerminal(os.Stdin)}
			s.say("Property %s: %s", p.Name, titleOf(p))
			if len(loaded.Spec.Properties) > 1 {
				s.say("(There is more to play: choose another property with -p NAME.)")
			}
			return s.run()
		},
	}
	flags.register(cmd)
	cmd.Flags().StringVar(&side, "as", "", "your `side`: prover or refuter (default: the one that loses)")
	completeFrom(cmd, "as", "prover", "refuter")
	return cmd
}

// titleOf returns a property as it was typed, or shortened by whole subformulas if that is long.
func titleOf(p *logic.Property) string {
	if utf8.RuneCountInString(p.Text) <= titleWidth {
		return p.Text
	}
	return p.Formula.Brief(titleWidth)
}

// A session is a play at a terminal, or on piped input.
type session struct {
	*app
	game        *play.Game
	input       *bufio.Scanner
	interactive bool
	told        int // how much of the history the user has seen
}

func (s *session) say(format string, args ...any) {
	s.printf("%s\n", diag.Printable(fmt.Sprintf(format, args...)))
}

func (s *session) run() error {
	s.introduce()
	for {
		s.replies()
		turn := s.game.Turn()
		s.say("")
		s.say("%s", cmp.Or(turn.Situation, fmt.Sprintf("In %s: %s", turn.StateName, turn.Claim)))
		if turn.Outcome == nil {
			s.say("Your move, %s:", turn.Mover)
		} else {
			s.announce(turn.Outcome)
			if !s.interactive || !s.userHasMoved() {
				return nil
			}
		}
		for i, m := range turn.Moves {
			s.say("  %d) %s", i+1, m.Text)
		}
		if more, err := s.command(turn); !more {
			return err
		}
	}
}

func (s *session) introduce() {
	for _, rule := range s.game.Rules() {
		s.say("%s", rule)
	}
	verdict, prospect := "fails", "the computer has a winning strategy: find out why."
	if s.game.Holds {
		verdict = "holds"
	}
	if s.game.Holds == (s.game.User == play.Prover) {
		prospect = "you can win."
	}
	s.say("You are the %s. The property %s, so %s", s.game.User, verdict, prospect)
}

func (s *session) announce(outcome *play.Outcome) {
	winner := "the computer"
	if outcome.Winner == s.game.User {
		winner = "you"
	}
	s.say("%s", outcome.Reason)
	s.say("The %s wins: that is %s.", outcome.Winner, winner)
}

func (s *session) userHasMoved() bool {
	return slices.ContainsFunc(s.game.History(0), func(t play.Turn) bool { return t.Mover == s.game.User })
}

// replies tells what has been played since the user's last move.
func (s *session) replies() {
	turns := slices.DeleteFunc(s.game.History(s.told), func(t play.Turn) bool { return t.Told == "" })
	if skipped := len(turns) - maxReplies; skipped > 0 {
		s.say("  … %s", english.Count(skipped, "earlier move"))
		turns = turns[skipped:]
	}
	for _, t := range turns {
		s.say("  %s", t.Told)
	}
}

// command reads lines until one changes the game, and reports whether to go on.
func (s *session) command(turn play.Turn) (more bool, err error) {
	prompt := "undo or quit"
	if len(turn.Moves) > 0 {
		prompt = strings.TrimSuffix("1-"+strconv.Itoa(len(turn.Moves)), "-1") + ", hint, " + prompt
	}
	for {
		s.printf("%s> ", prompt)
		if err := s.stdout.Flush(); err != nil {
			return false, err
		}
		if !s.input.Scan() {
			s.say("")
			s.say("No more input.")
			return false, nil
		}
		word := strings.ToLower(strings.Trim(s.input.Text(), " \t\ufeff)"))
		if !s.interactive {
			s.say("%s", diag.Clip(word, 80))
		}
		number, _ := strconv.Atoi(word)
		played := s.game.Len()
		switch {
		case word == "q" || word == "quit" || word == "exit" || word == "" && turn.Outcome != nil:
			return false, nil
		case word == "u" || word == "undo":
			if s.game.Undo() {
				s.told = s.game.Len()
				return true, nil
			}
			s.say("You have made no move yet.")
		case (word == "h" || word == "hint" || word == "?") && turn.Outcome == nil:
			if best, winning := s.game.Hint(); winning {
				s.say("Move %d keeps you winning.", best+1)
			} else {
				s.say("Every move loses against best play. Try %d, and watch the reply.", best+1)
			}
		case 1 <= number && number <= len(turn.Moves):
			s.told = played + 1
			err := s.game.Play(number - 1)
			return err == nil, err
		default:
			s.say("Type one of: %s.", prompt)
		}
	}
}
