using System.Runtime.InteropServices;
using Timetabling.Model;
using Timetabling.Model.Diagnosis;
using Timetabling.Model.Rules;
using Timetabling.Solver.Grids;
using Timetabling.Solver.Primitives;

namespace Timetabling.Solver.Exams;

/// <summary>What one exam asks of rooms.</summary>
/// <param name="Rooms">The rooms that it may use, smallest first.</param>
/// <param name="FirstFit">How many of those are too small to hold it alone.</param>
/// <param name="Group">It shares a room only with exams that have the same: see <see cref="RoomSharing"/>.</param>
/// <param name="FirstSlot">Where its <paramref name="MaxRooms"/> entries begin in a board's table of seatings.</param>
internal readonly record struct RoomNeeds(
    int[] Rooms,
    int FirstFit,
    int Size,
    int Minutes,
    int MaxRooms,
    int Group,
    int FirstSlot
);

/// <summary>The unchanging facts about an exam problem's rooms.</summary>
internal sealed class ExamRooms
{
    public ExamRooms(ExamProblem problem, Survey survey)
    {
        var openings = survey.Openings;
        var sharing = new RoomSharing(problem);
        Costs = new RoomCosts(survey);
        Seats = [.. problem.Rooms.Select(room => room.Seats)];
        SplitWeight = problem.Weights.Split ?? 0;
        MixedWeight = problem.Exams.DistinctBy(exam => exam.Minutes).Count() > 1 ? problem.Weights.MixedLengths ?? 0 : 0;
        Needs = new RoomNeeds[problem.Exams.Length];
        foreach (var (e, exam) in problem.Exams.Index())
        {
            var rooms = ImmutableCollectionsMarshal.AsArray(openings.Rooms[e])!;
            var most = Math.Min(exam.MaxRooms, rooms.Length);
            Needs[e] = new RoomNeeds(
                rooms,
                rooms.Count(room => Seats[room] < exam.Size),
                exam.Size,
                exam.Minutes,
                most,
                sharing.GroupOf(e),
                Slots
            );
            Slots += most;
        }

        ExamOfSlot = [.. Needs.SelectMany((needs, e) => Enumerable.Repeat(e, needs.MaxRooms))];
        Closed = new Grid<int>(problem.Periods.Length, Seats.Length);
        for (var period = 0; period < problem.Periods.Length; period++)
        {
            for (var room = 0; room < Seats.Length; room++)
            {
                Closed[period, room] = openings.IsClosed(period, room) ? 1 : 0;
            }
        }
    }

    public int[] Seats { get; }

    public RoomNeeds[] Needs { get; }

    public RoomCosts Costs { get; }

    public long SplitWeight { get; }

    public long MixedWeight { get; }

    /// <summary>A slot holds one seating, and each exam has as many as it may have rooms. This is their total.</summary>
    public int Slots { get; }

    public int[] ExamOfSlot { get; }

    /// <summary>For each period and room, 1 where a hard rule closes the room.</summary>
    public Grid<int> Closed { get; }
}
