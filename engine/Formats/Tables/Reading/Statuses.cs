namespace Timetabling.Formats.Tables.Reading;

/// <summary>What a row's status or role says of whether it counts. Each gives null for a value that is not known.</summary>
internal static class Statuses
{
    public static readonly Column Status = Column.Optional(
        "status",
        "enrolment_status enrollment_status enrollment_state registration_status reg_status rsts_code section_status "
            + "class_status event_status exam_status course_status workflow_state"
    );

    public static readonly Column Role = Column.Optional("role", "user_role course_role role_name enrollment_role");

    // RE, RW, DD and DW are Banner's codes. A section that is "closed" or "full" still meets.
    private static readonly string[] Current = Names.Keys(
        "registered enrolled active current confirmed approved accepted added attending open closed full scheduled offered "
            + "resit repeat re rw"
    );

    private static readonly string[] Gone = Names.Keys(
        "dropped drop withdrawn withdrew withdraw withdrawal cancelled canceled deleted delete removed inactive unenrolled "
            + "unregistered deregistered rejected dd dw"
    );

    // Any other word may turn the meaning, as in "not dropped" and "drop pending".
    private static readonly string[] Fillers = Names.Keys("web by student course class section late early online officially");

    private static readonly string[] Learners = Names.Keys("student students learner candidate student_enrollment");

    private static readonly string[] Staff = Names.Keys(
        "teacher editing_teacher non_editing_teacher teacher_enrollment instructor lecturer professor tutor ta ta_enrollment "
            + "teaching_assistant staff faculty observer designer manager admin grader examiner"
    );

    public static bool? Counts(Column column, string value) =>
        column == Role ? ByRole(Names.Key(value)) : ByStatus(Names.Words(value));

    private static bool? ByRole(string key) =>
        Learners.Contains(key) ? true
        : Staff.Contains(key) ? false
        : null;

    private static bool? ByStatus(List<string> words) =>
        words.FindAll(word => !Fillers.Contains(word)) switch
        {
            ["not", "registered" or "enrolled" or "offered" or "active"] or ["drop", "delete"] => false,
            [var only] when Gone.Contains(only) => false,
            { Count: > 0 } meaningful when meaningful.TrueForAll(Current.Contains) => true,
            _ => null,
        };
}
