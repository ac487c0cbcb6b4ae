using Timetabling.Model;
using Timetabling.Model.Definitions;

namespace Timetabling.Contracts.Mapping;

/// <summary>
/// The ids that a problem's rules may name. Each list is indexed when it is first needed, since students may be millions.
/// </summary>
internal sealed class ProblemIds(Problem problem)
{
    public Problem Problem => problem;

    public Ids Events => field ??= Ids.OfEvents(problem);

    public Ids Rooms => field ??= Ids.OfRooms(problem);

    public Ids Teachers => field ??= Ids.OfTeachers(problem);

    public Ids Students => field ??= new Ids("student", problem.Students);

    public Ids this[SubjectType type] =>
        type switch
        {
            SubjectType.Event => Events,
            SubjectType.Room => Rooms,
            SubjectType.Teacher => Teachers,
            SubjectType.Student => Students,
            _ => throw new ArgumentOutOfRangeException(nameof(type)),
        };
}
