using Timetabling.Model;
using Timetabling.Model.Diagnosis;
using Timetabling.Solver.Grids;
using Timetabling.Solver.Primitives;

namespace Timetabling.Solver.Courses.Allocation;

/// <summary>
/// The seats, costs and closures of a course problem's rooms, where the choice of room matters. It never changes;
/// <see cref="RoomBookings"/> keeps who is in them.
/// </summary>
internal sealed class CourseRooms
{
    public CourseRooms(CourseProblem problem, Survey survey, CourseData data)
    {
        Costs = new RoomCosts(survey);
        Seats = [.. problem.Rooms.Select(room => room.Seats)];

        FirstFit =
        [
            .. data.UsableRooms.Select(
                (rooms, e) => Math.Min(survey.Openings.RoomsTooSmall(e), Math.Max(0, rooms.Length - 1))
            ),
        ];
        (SeatWeight, GapWeight, GapMinutes) = (
            problem.Weights.RoomCapacity ?? 0,
            problem.Weights.RoomGaps ?? 0,
            problem.Weights.RoomGapMinutes
        );
        Closed = Grid<ulong>.Unpadded(data.Week.Days, Seats.Length);
        for (var period = 0; period < problem.Periods.Length; period++)
        {
            for (var room = 0; room < Seats.Length; room++)
            {
                Closed[data.Week.DayOf[period], room] |= survey.Openings.IsClosed(period, room)
                    ? data.Week.BitOf[period]
                    : 0;
            }
        }

        Travel = problem.Journeys.IsEmpty ? null : new TravelCosts(problem);
    }

    public RoomCosts Costs { get; }

    public int[] Seats { get; }

    /// <summary>For each event, the place among its usable rooms of the first that seats it, or else of the largest.</summary>
    public int[] FirstFit { get; }

    public long SeatWeight { get; }

    public long GapWeight { get; }

    public int GapMinutes { get; }

    /// <summary>For each day and room, the pattern of the periods in which a hard rule closes it.</summary>
    public Grid<ulong> Closed { get; }

    public TravelCosts? Travel { get; }
}
