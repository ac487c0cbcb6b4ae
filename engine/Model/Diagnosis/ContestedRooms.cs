using Timetabling.Model.Rules;
using static Timetabling.Model.Phrases;

namespace Timetabling.Model.Diagnosis;

/// <summary>Events that must be held at one time, and that the rooms left to them cannot hold together.</summary>
internal sealed class ContestedRooms(Survey survey, CancellationToken stop)
{
    private readonly Problem problem = survey.Problem;
    private readonly RoomSharing sharing = new(survey.Problem);

    private readonly ILookup<int, Pair> ties = survey
        .Problem.Pairs(PairKinds.SameTime)
        .Where(rule => rule.IsHard)
        .ToLookup(rule => survey.Sittings.Leaders[rule.First]);

    public static IEnumerable<Finding> Find(Survey survey, CancellationToken stop) =>
        survey.Problem.Rooms.IsEmpty ? [] : new ContestedRooms(survey, stop).Find();

    private IEnumerable<Finding> Find() =>
        from together in Simultaneous()
        where together.Count > 1 && together.Exists(HasRule)
        from finding in Contests(together).Take(1)
        select finding;

    /// <summary>Each sitting, joined with any others that can only be in the same period.</summary>
    private IEnumerable<List<int>> Simultaneous() =>
        from e in Enumerable.Range(0, problem.Events.Length)
        where !survey.Openings.Periods[e].IsEmpty
        group e by survey.Sittings.Leaders[e] into sitting
        let period = sitting.Max(OnlyPeriod)
        group sitting by (period, Sitting: period is null ? sitting.Key : 0) into sittings
        select sittings.SelectMany(sitting => sitting).ToList();

    private bool HasRule(int e) => ties.Contains(survey.Sittings.Leaders[e]) || sharing.RulesOn(e).Any();

    private int? OnlyPeriod(int e) => survey.Openings.Periods[e] is [var only] ? only : null;

    /// <summary>Each event's list of rooms is tried, with all the events of one week that can use no others.</summary>
    private IEnumerable<Finding> Contests(List<int> together) =>
        from week in Weeks.Representatives(together.Select(survey.Openings.SureWeeksOf))
        let held = together.Where(e => survey.Openings.SureWeeksOf(e).Contains(week) && problem.Events[e].LeastRooms > 0)
        let byRooms = held.ToLookup(e => survey.Openings.Rooms[e])
        from rooms in byRooms.Select(alike => alike.Key.ToHashSet()).OrderBy(rooms => rooms.Count)
        let confined = byRooms.Where(alike => alike.Key.All(rooms.Contains)).SelectMany(alike => alike).Order().ToList()
        let finding = Contest(confined, rooms)
        where finding is not null
        select finding;

    private Finding? Contest(List<int> events, HashSet<int> rooms)
    {
        stop.ThrowIfCancellationRequested();
        var tiedBy = events.Select(e => survey.Sittings.Leaders[e]).Distinct().SelectMany(sitting => ties[sitting]).ToList();
        var needed = events.DistinctBy(sharing.GroupOf).Sum(e => problem.Events[e].LeastRooms);
        var students = events.Sum(e => (long)problem.SeatsNeeded(e));
        var seats = rooms.Sum(room => (long)problem.Rooms[room].Seats);

        // Where pins alone bring events together, TooFewSeats counts their seats, and the rooms of those that share with none.
        var isTied = tiedBy.Count > 0;
        var lacksRooms = needed > rooms.Count && (isTied || events.Exists(e => !problem.Events[e].NeedsRoomToItself));
        var lacksSeats = students > seats && isTied && problem.SharesRooms;
        if (events.Count < 2 || !(lacksRooms || lacksSeats))
        {
            return null;
        }

        var apartBy = events.SelectMany(sharing.RulesOn).ToList();
        var need = lacksRooms ? $"{needed} separate rooms{Cite(apartBy)}" : Count(students, "seat");
        var names = List(rooms.Order().Select(room => problem.Rooms[room].Id), most: 6);
        var offer = lacksRooms ? names : $"{names}, with {seats:N0}";
        var remedy =
            lacksRooms && apartBy.Count > 0
                ? "Remove one of these rules, or allow another room. To let exams share a room with each other only, give "
                    + "own_room one of them as exam and the rest as other."
                : "Remove one of these rules, or allow another room.";

        // Leaving out one exam that links the others may free them all, so no more than one is proved to be left out.
        ImmutableArray<int> involved = [.. events.Union(ContradictoryRules.EventsOf(tiedBy)).Order()];
        return new Finding(
            "contradictory_rules",
            $"The {problem.NameEvents(events)} must be held at one time{Cite(tiedBy)} and need {need}, "
                + $"but can use only {offer}{Cite(involved.SelectMany(survey.Openings.RulesOn))}.",
            remedy,
            involved,
            1
        );
    }
}
