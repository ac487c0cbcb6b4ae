namespace Timetabling.Solver.Courses;

/// <summary>
/// A move of one event, and perhaps of a second out of its way: to the period that the first leaves, or
/// <see cref="Boards.Board.Nowhere"/>.
/// </summary>
internal struct Displacement
{
    public int Event;
    public int Period;

    /// <summary>The event that makes way, or <see cref="Boards.Board.Nowhere"/> if none need.</summary>
    public int Other;
    public int OtherPeriod;

    /// <summary>The change in the costs of students' days and of the periods themselves.</summary>
    public long Change;

    /// <summary>
    /// Where rooms and teachers are chosen, the rooms to try first, and a candidate to take over from one teacher.
    /// </summary>
    public int Room;
    public int OtherRoom;
    public int Candidate;
}
