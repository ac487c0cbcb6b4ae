using System.Runtime.CompilerServices;
using Timetabling.Model;
using Timetabling.Model.Office;
using Timetabling.Model.Rules;
using Timetabling.Model.Scoring.Exams;
using Timetabling.Solver.Grids;
using Timetabling.Solver.Primitives;

namespace Timetabling.Solver.Exams;

/// <summary>
/// What a party pays for a choice of rooms, whoever else is in them: for being split, for its wishes, and for leaving its
/// published rooms. A party is given by its place in <see cref="ExamRooms.Needs"/>.
/// </summary>
internal sealed class PlanCosts
{
    private readonly RoomCosts costs;
    private readonly int exams;
    private readonly long splitWeight;
    private readonly long smallPartWeight;
    private readonly int[] buildingOf;
    private readonly Published? published;

    // For each party, null unless it has reasons of its own to prefer some rooms.
    private readonly Wishes?[] wishes;

    public PlanCosts(ExamProblem problem, RoomNeeds[] needs, RoomCosts costs)
    {
        this.costs = costs;
        exams = problem.Exams.Length;
        published = problem.Published;
        splitWeight = problem.Weights.Split ?? 0;
        smallPartWeight = problem.Weights.SmallPart ?? 0;
        var buildings = CarryOver.Positions(problem.Rooms.Select(room => room.Building).Distinct());
        buildingOf = [.. problem.Rooms.Select(room => buildings[room.Building])];
        BuildingWeight = buildings.Count > 1 ? problem.Weights.SplitBuildings ?? 0 : 0;

        var access = new RoomAccess(problem);
        var bars = problem.Rules.OfType<BarredRooms>().Where(bar => !bar.IsHard).ToLookup(bar => bar.Event);
        var special = access.HasSpecialRooms ? problem.Weights.SpecialRoom ?? 0 : 0;
        var known = new HashSet<int[]>(new SameNumbers());
        int[]? Surcharges(RoomNeeds party)
        {
            var paysForSpecial = special > 0 && party.Party == Party.Main;
            if (!paysForSpecial && !bars.Contains(party.Exam))
            {
                return null;
            }

            int[] prices =
            [
                .. problem.Rooms.Select((_, room) => paysForSpecial && access.IsWasted(party.Exam, room) ? special : 0),
            ];
            known.Add(prices);
            return known.TryGetValue(prices, out var shared) ? shared : prices;
        }

        Wishes? WishesOf(RoomNeeds party, int index)
        {
            var old = published?.Timetable[party.Exam];
            var own = new Wishes(index < exams && costs.HasPins(index), Surcharges(party), [.. bars[party.Exam]], old?.Period);
            if (old is null)
            {
                return own.HasPins || own.Surcharges is not null ? own : null;
            }

            var rooms = old.Seats.IsEmpty ? old.Rooms : HeadCounts.Held(problem.Exams[party.Exam], old);

            // If it can no longer have them all, those that have been emptied are the ones to go.
            var ofParty = rooms.Where(seating => seating.Party == party.Party).OrderBy(seating => seating.Students == 0);
            return own with { Rooms = [.. ofParty], KnowsSeats = !old.Seats.IsEmpty };
        }

        wishes = [.. needs.Select(WishesOf)];
    }

    public long BuildingWeight { get; }

    /// <summary>Whether a split exam's students are shared out in proportion, rather than filling its rooms in turn.</summary>
    public bool SplitsEvenly => smallPartWeight > 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool HasWishes(int index) => wishes.At(index) is not null;

    /// <summary>
    /// A party's published rooms, if it was published in this period. Where it is known who sits in them, each has the number who
    /// are still there.
    /// </summary>
    public Seating[]? PublishedRooms(int index, int period) =>
        wishes.At(index) is { } own && own.Period == period ? own.Rooms : null;

    public bool KnowsSeats(int index) => wishes.At(index) is { KnowsSeats: true };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Of(int index, int period, ReadOnlySpan<Seating> plan) =>
        (plan.Length > 1 && index < exams ? OfSplit(plan) : 0)
        + (wishes.At(index) is { } own ? OfWishes(own, index, period, plan) : 0);

    private long OfSplit(ReadOnlySpan<Seating> plan)
    {
        var cost = (splitWeight * (plan.Length - 1)) - BuildingWeight;
        for (var i = 0; i < plan.Length; i++)
        {
            var isNewBuilding = true;
            for (var j = 0; j < i && isNewBuilding; j++)
            {
                isNewBuilding = buildingOf[plan[j].Room] != buildingOf[plan[i].Room];
            }

            cost += (isNewBuilding ? BuildingWeight : 0) + (plan[i].Students <= SplitExam.Handful ? smallPartWeight : 0);
        }

        return cost;
    }

    private long OfWishes(Wishes own, int index, int period, ReadOnlySpan<Seating> plan)
    {
        var cost = (own.HasPins ? costs.OfPins(index, plan) : 0) + (own.Period == period ? OfLeaving(own, plan) : 0);
        foreach (var seating in own.Surcharges is null ? [] : plan)
        {
            cost += own.Surcharges![seating.Room];
            foreach (var bar in own.Bars)
            {
                cost += bar.Rooms.Contains(seating.Room) ? bar.Weight!.Value : 0;
            }
        }

        return cost;
    }

    private long OfLeaving(Wishes own, ReadOnlySpan<Seating> plan)
    {
        long displaced = 0;
        foreach (var held in own.KnowsSeats ? own.Rooms : [])
        {
            var places = 0;
            foreach (var seating in plan)
            {
                places += seating.Room == held.Room ? seating.Students : 0;
            }

            displaced += Math.Max(0, held.Students - places);
        }

        return (displaced * published!.PersonChangeCost) + (RoomCosts.AreSame(own.Rooms, plan) ? 0 : published.RoomChangeCost);
    }

    /// <param name="Surcharges">For each room, what it pays for taking it up needlessly; null if it has no bars either.</param>
    /// <param name="Period">That in which its exam was published, if it was.</param>
    private sealed record Wishes(bool HasPins, int[]? Surcharges, BarredRooms[] Bars, int? Period)
    {
        public Seating[] Rooms { get; init; } = [];

        public bool KnowsSeats { get; init; }
    }
}
