using Timetabling.Model;
using Timetabling.Model.Rules;
using Timetabling.Solver.Boards;

namespace Timetabling.Solver.General.Tables;

/// <summary>A rule that keeps an event some minutes away from another. Most rules on pairs come to this.</summary>
/// <param name="Reach">More than <paramref name="Minutes"/> if the walk between their rooms must fit too.</param>
/// <param name="Weight"><see cref="Board.Blocked"/> for a hard rule.</param>
internal readonly record struct GapLink(int Other, int Minutes, int Reach, long Weight);

/// <summary>A rule that an event has the same rooms as another, or none of them.</summary>
internal readonly record struct RoomLink(int Other, bool IsSame, long Weight)
{
    public bool Holds(Venue venue, Venue other) =>
        venue.Rooms.Length == 0
        || other.Rooms.Length == 0
        || (IsSame ? venue.HasSameRoomsAs(other) : !venue.SharesARoomWith(other));
}

/// <summary>The rules on pairs, as each of their two events sees them.</summary>
internal sealed class Links
{
    public Links(CourseProblem problem, TimeList[] times, int longestWalk)
    {
        var gaps = Array.ConvertAll(times, _ => new List<GapLink>());
        var rooms = Array.ConvertAll(times, _ => new List<RoomLink>());
        var others = Array.ConvertAll(times, _ => new List<TimeLink>());
        foreach (var rule in problem.Pairs().Where(rule => rule.Weight != 0))
        {
            var kind = rule.PairKind;
            var weight = rule.Weight ?? Board.Blocked;
            foreach (var e in (ReadOnlySpan<int>)[rule.First, rule.Second])
            {
                var other = rule.PartnerOf(e);
                if (kind == PairKinds.SameRoom || kind == PairKinds.DifferentRoom)
                {
                    rooms[e].Add(new RoomLink(other, kind == PairKinds.SameRoom, weight));
                }
                else if (GapOf(rule, longestWalk) is not var (minutes, reach))
                {
                    others[e].Add(new TimeLink(rule, other, weight));
                }
                else if (times[e].Hull.IsWithin(times[other].Hull, reach))
                {
                    gaps[e].Add(new GapLink(other, minutes, reach, weight));
                }
            }
        }

        Gaps = Array.ConvertAll(gaps, Merged);
        Rooms = Array.ConvertAll(rooms, links => links.ToArray());
        Others = Array.ConvertAll(others, links => links.OrderByDescending(link => link.Weight).ToArray());
        Tied = [.. Enumerable.Range(0, times.Length).Select(TiedTo)];
    }

    /// <summary>The hard ones first, as in <see cref="Others"/>.</summary>
    public GapLink[][] Gaps { get; }

    public RoomLink[][] Rooms { get; }

    public TimeLink[][] Others { get; }

    /// <summary>The events that hard rules tie each to, in any way but that they do not overlap.</summary>
    public int[][] Tied { get; }

    /// <summary>
    /// Whether the board has arithmetic for a kind. That of a kind on times alone can come from its definition.
    /// </summary>
    public static bool Handles(PairKind kind) =>
        !kind.DependsOnRooms || kind == PairKinds.SameRoom || kind == PairKinds.DifferentRoom || kind == PairKinds.SameAttendees;

    private int[] TiedTo(int e)
    {
        var byGaps = from link in Gaps[e] where link is { Weight: Board.Blocked, Minutes: > 0 } select link.Other;
        var byOthers = from link in Others[e] where link.Weight == Board.Blocked select link.Other;
        return [.. byOthers.Union(byGaps)];
    }

    private static (int Minutes, int Reach)? GapOf(Pair rule, int longestWalk) =>
        rule.PairKind == PairKinds.DifferentTime ? (0, 0)
        : rule.PairKind == PairKinds.SameAttendees ? (0, longestWalk)
        : rule.PairKind == PairKinds.MinGap ? (rule.Parameters[0], rule.Parameters[0])
        : rule.PairKind == PairKinds.DifferentDay ? (Limits.MinutesInADay, Limits.MinutesInADay)
        : null;

    /// <summary>Like rules on one pair become one, and a rule goes if a hard one implies it.</summary>
    private static GapLink[] Merged(List<GapLink> links)
    {
        var merged = new List<GapLink>();
        var strictestFirst = links.OrderBy(link => (link.Other, link.Weight != Board.Blocked, -link.Minutes, -link.Reach));
        var firstOfPair = 0;
        foreach (var link in strictestFirst)
        {
            firstOfPair = merged.Count > 0 && merged[^1].Other == link.Other ? firstOfPair : merged.Count;
            if (merged.FindIndex(firstOfPair, earlier => Implies(earlier, link)) >= 0)
            {
                continue;
            }

            if (merged.Count > firstOfPair && merged[^1] with { Weight = link.Weight } == link)
            {
                merged[^1] = link with { Weight = merged[^1].Weight + link.Weight };
            }
            else
            {
                merged.Add(link);
            }
        }

        return [.. merged.OrderBy(link => link.Weight != Board.Blocked)];
    }

    private static bool Implies(GapLink hard, GapLink other) =>
        hard.Weight == Board.Blocked && hard.Minutes >= other.Minutes && hard.Reach >= other.Reach;
}
