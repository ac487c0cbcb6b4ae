using Timetabling.Model;

namespace Timetabling.Reports.Figures;

/// <summary>Someone or something whose own timetable can be looked up.</summary>
/// <param name="Kind">The user's word: "student", "room" and so on.</param>
internal readonly record struct Subject(string Kind, string Id)
{
    public static Subject Student(Problem problem, int student) =>
        new(problem.HeadCount(student) == 1 ? "student" : "group", problem.Students[student]);

    public static Subject Teacher(Problem problem, int teacher) => new("teacher", problem.AllTeachers[teacher].Id);

    public static Subject Course(Problem problem, int course) => new("course", problem.AllCourses[course].Id);

    public static Subject Room(Problem problem, int room) => new("room", problem.Rooms[room].Id);
}
