using Timetabling.Model.Rules;
using static Timetabling.Model.Phrases;

namespace Timetabling.Model.Diagnosis;

/// <summary>An event that fits no room or no period, even alone.</summary>
internal static class NoOpening
{
    public static IEnumerable<Finding> Find(Survey survey)
    {
        for (var e = 0; e < survey.Problem.Events.Length; e++)
        {
            if (survey.Openings.Periods[e].IsEmpty)
            {
                yield return Explain(survey, e);
            }
        }
    }

    private static Finding Explain(Survey survey, int e)
    {
        var (problem, openings) = (survey.Problem, survey.Openings);
        var held = problem.Events[e];
        var rules = Cite(openings.RulesOn(e));
        Finding Found(string kind, string fault, string remedy) =>
            new(kind, $"The {problem.NameEvents(e)} {fault}.", remedy, [e], 1);

        if (
            held is Exam exam
            && !problem.Periods.IsEmpty
            && problem.Periods.Max(period => period.Minutes) is var longest
            && exam.Minutes > longest
        )
        {
            return Found(
                "no_period",
                $"lasts {exam.Minutes} minutes, but the longest period has {longest}",
                "Lengthen a period, or shorten the exam."
            );
        }

        if (!problem.Periods.IsEmpty && !problem.PossibleStarts(e).Any(start => problem.IsOffered(e, start)))
        {
            return problem.PossibleStarts(e).Any()
                ? Found("no_period", "has no week in common with any of its times", "Change its weeks, or theirs.")
                : Found("no_period", "has no pattern, and there are no ordinary periods", "Give it a pattern, or add periods.");
        }

        if (!problem.PossibleStarts(e).Any(period => problem.FitsAt(e, period)))
        {
            return Found(
                "no_period",
                $"lasts {Count(problem.LengthOf(e), "period")}, but no day has so many without a break",
                "Shorten it or, if the time between periods is no real break, raise changeover in the weights table."
            );
        }

        if (openings.AllowedStarts(e).Count == 0)
        {
            return Found(
                "no_period",
                $"has no period that its rules allow and that is long enough{rules}",
                "Remove one of the rules, or give it a weight."
            );
        }

        if (openings.EquippedRooms[e].Length is var equipped && equipped < held.LeastRooms)
        {
            var isPinned = openings.RulesOn(e).OfType<PinnedRoom>().Any();
            var isKeptOut = held is Exam && !isPinned && problem.Rooms.Any(room => room.HasFeaturesFor(held));
            var (fault, remedy) = isKeptOut
                ? ($"has no room that is not reserved or barred to it{rules}", "Free a room, or pin it to a reserved one.")
                : LackOfRooms(held, equipped, isPinned, rules);
            return Found("no_room", fault, remedy);
        }

        if (openings.Parties?.WithoutRooms(e, start: null) is { } party)
        {
            return Found(
                "no_room",
                $"has {Count(party.Size, "candidate")} whose arrangement is {Quote(party.Name)}, "
                    + $"and too few rooms for that{(held.Features.IsEmpty ? "" : $" with {List(held.Features)}")}{rules}",
                "Add such a room to the rooms table, and mark it as reserved."
            );
        }

        var seats = openings.MostSeats(e);
        var rooms = Math.Min(held.MostRooms, openings.EquippedRooms[e].Length);
        if (seats < problem.SeatsNeeded(e) && problem.MustSeatEveryone)
        {
            var largest =
                rooms == 1 ? "the largest room that it may use seats" : $"the {rooms} largest rooms that it may use seat";
            var remedy =
                rooms < openings.EquippedRooms[e].Length && problem.SharesRooms
                    ? "Raise its max_rooms, or add a larger room."
                    : "Add a larger room, or divide it.";
            return Found("no_room", $"has {Count(problem.SeatsNeeded(e), "student")}, but {largest} {seats:N0}{rules}", remedy);
        }

        if (!openings.AllowedStarts(e).Any(period => openings.IsStaffed(e, period)))
        {
            var absences = problem
                .Rules.OfType<UnavailableTeacher>()
                .Where(rule => rule.IsHard && held.PossibleTeachers.Contains(rule.Teacher));
            return Found(
                "no_teacher",
                $"needs {held.TeacherCount} of {problem.NameTeachers(held.PossibleTeachers)}, "
                    + "who are unavailable whenever it could be held"
                    + Cite([.. openings.RulesOn(e), .. absences]),
                "Name another teacher, or free a period."
            );
        }

        var closures = problem
            .Rules.OfType<UnavailableRoom>()
            .Where(rule => rule.IsHard)
            .Where(rule => openings.EquippedRooms[e].Contains(rule.Room) || openings.Parties?.MayUse(e, rule.Room) == true);
        var causes = Cite([.. openings.RulesOn(e), .. closures]);
        var patterns = openings.AllowedStarts(e).Select(period => problem.Periods[period].Pattern).Distinct().ToList();
        return patterns.Contains("")
            ? Found(
                "no_room",
                $"fits only rooms that are unavailable in every period open to it{causes}",
                "Free a room, or allow it another period."
            )
            : Found(
                "pattern_fits_no_room",
                $"fits only rooms that are unavailable on some day of each time open to it in {List(patterns)}{causes}",
                "Free a room on all the days of one time, or allow it another pattern."
            );
    }

    /// <param name="equipped">How many rooms it may use, whatever their size.</param>
    /// <param name="rules">The citation of its rules.</param>
    private static (string Fault, string Remedy) LackOfRooms(Event held, int equipped, bool isPinned, string rules) =>
        held switch
        {
            _ when equipped > 0 => ($"needs {held.LeastRooms} rooms, but may use only {equipped}{rules}", "Allow it more rooms."),
            _ when isPinned => ($"has no room that meets all its pins and has its features{rules}", "Pin it to another room."),
            CourseEvent { ListedRooms.IsEmpty: false } => (
                $"needs a room with {List(held.Features)}, and none of those that it may have offers that",
                "Allow it another room, or drop the features."
            ),
            _ => (
                $"needs a room with {List(held.Features)}, and there is none",
                "Add the features to a room, or drop them here."
            ),
        };
}
