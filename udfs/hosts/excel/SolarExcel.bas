' Excel's link to Python through xlwings. It is part of the add-in and of standalone workbooks.
' Saved templates call SolarExcelFunction, SolarExcelMacro and SolarDescribe: keep their arguments.
Option Explicit

Private Const NO_FUNCTIONS_ON_MAC = "Excel for macOS cannot run xlsolar's worksheet functions. The buttons give the full results."
Private Const LONG_RANGE = 10000
Private Const PAUSE_SECONDS = 30

' Kept because XLPy reads a dozen settings from disk each time, and needs an active workbook.
Private server As Object
Private startFailure As String, startFailedAt As Date

Function SolarCall(functionName, fixedArgs, moreArgs)
    SolarCall = SolarExcelFunction(functionName, fixedArgs, moreArgs, CallingBook())
End Function

Function SolarRefused()
    SolarRefused = CVErr(xlErrValue)
End Function

Sub SolarMacro(macroName)
    SolarExcelMacro macroName, ThisWorkbook
End Sub

Sub SolarOpened(Optional hiddenFromMacroList)
    SolarDescribe ThisWorkbook
End Sub

Function SolarExcelFunction(functionName, fixedArgs, moreArgs, book)
#If Mac Then
    SolarExcelFunction = Unlinked(functionName, NO_FUNCTIONS_ON_MAC)
#Else
    Dim args() As Variant, i As Long, fixedCount As Long, mayRetry As Boolean
    On Error GoTo badArgument
    fixedCount = UBound(fixedArgs) + 1
    ReDim args(0 To fixedCount + UBound(moreArgs) + 1)
    args(0) = book.FullName
    For i = 0 To UBound(fixedArgs)
        If Not IsMissing(fixedArgs(i)) Then args(1 + i) = ForPython(fixedArgs(i))
    Next i
    For i = 0 To UBound(moreArgs)
        If Not IsMissing(moreArgs(i)) Then args(1 + fixedCount + i) = ForPython(moreArgs(i))
    Next i

    mayRetry = Not server Is Nothing
    On Error GoTo noAnswer
ask:
    If server Is Nothing Then StartServer
    SolarExcelFunction = ForExcel(server.CallUDF("xlsolar_udfs.hosts.excel_udfs", functionName, args))
    Exit Function

noAnswer:
    Set server = Nothing
    If mayRetry Then
        mayRetry = False
        Resume ask
    End If
    SolarExcelFunction = Unlinked(functionName, _
        "Excel could not reach Python. Run ""xlsolar doctor"" in a terminal. " & Left$(Err.Description, 180))
    Exit Function
badArgument:
    SolarExcelFunction = CVErr(xlErrValue)
#End If
End Function

Sub SolarExcelMacro(macroName, book)
    ' The add-in's RunPython works on the active workbook.
    book.Activate
    SolarRunPython "press('" & macroName & "')"
End Sub

' Calls a function of xlsolar_udfs.hosts.excel, and leaves Excel's settings as they were even if Python dies.
Sub SolarRunPython(pythonCall)
    Dim calculationWas As Long, eventsWere As Boolean, cancelKeyWas As Long, problem As String
    calculationWas = Application.Calculation
    eventsWere = Application.EnableEvents
    cancelKeyWas = Application.EnableCancelKey
    On Error GoTo failed
    ' Python watches for Esc; here it would only open the debugger.
    Application.EnableCancelKey = xlDisabled
    Application.StatusBar = "xlsolar: starting Python"
    RunPython "from xlsolar_udfs.hosts import excel; excel." & pythonCall
restore:
    On Error Resume Next
    Application.EnableCancelKey = cancelKeyWas
#If Mac Then
    ' RunPython has returned while Python is still at work.
#Else
    If Application.Calculation <> calculationWas Then Application.Calculation = calculationWas
    Application.EnableEvents = eventsWere
    Application.ScreenUpdating = True
    Application.StatusBar = False
#End If
    If problem <> "" Then
        Application.StatusBar = False
        MsgBox problem, vbExclamation, "xlsolar"
    End If
    Exit Sub
failed:
    problem = "Excel could not start Python. Run ""xlsolar doctor"" in a terminal. " & Err.Description
    Resume restore
End Sub

' Gives the function wizard the help for a workbook's wrappers. Excel forgets it on closing.
Sub SolarDescribe(book)
#If Mac Then
    ' There are no functions to describe.
#Else
    Dim entry, wasSaved As Boolean, wasAddin As Boolean
    wasSaved = book.Saved
    wasAddin = book.IsAddin
    ' A workbook from another release may lack some of the functions.
    On Error Resume Next
    ' MacroOptions refuses a hidden workbook.
    Application.ScreenUpdating = False
    If wasAddin Then book.IsAddin = False
    For Each entry In SolarFunctionHelp()
        Application.MacroOptions Macro:="'" & Replace(book.Name, "'", "''") & "'!" & entry(0), _
            Description:=entry(2), Category:="xlsolar", ArgumentDescriptions:=entry(3)
    Next entry
    If wasAddin Then book.IsAddin = True
    book.Saved = wasSaved
    Application.ScreenUpdating = True
#End If
End Sub

' A start takes seconds to fail, so after one has, the other cells get the same error at once.
Private Sub StartServer()
    If Abs(Now - startFailedAt) * 86400 < PAUSE_SECONDS Then Err.Raise 1000, , startFailure
    On Error GoTo failed
    Set server = XLPy()
    Exit Sub
failed:
    startFailure = Err.Description
    ' There is none while a workbook leaves Protected View, which soon passes.
    If Not ActiveWorkbook Is Nothing Then startFailedAt = Now
    Err.Raise 1000, , startFailure
End Sub

Private Function CallingBook() As Workbook
    Set CallingBook = ThisWorkbook
    On Error Resume Next
    Set CallingBook = Application.Caller.Worksheet.Parent
End Function

Private Function Unlinked(functionName, reason)
    If functionName = "SOLAR_CHECK" Then
        Unlinked = reason
    Else
        Unlinked = CVErr(xlErrNA)
    End If
End Function

Private Function ForPython(argument)
    If IsObject(argument) Then
        ForPython = RangeValues(argument)
    Else
        ForPython = argument
    End If
End Function

' Value2, because Value rounds a cell formatted as currency to four decimals.
Private Function RangeValues(ByVal target As Range)
    Dim height As Long
    If target.Areas.Count > 1 Then Err.Raise 5
    height = target.Rows.Count
    If height > LONG_RANGE Then
        With target.Worksheet.UsedRange
            height = Application.Max(1, Application.Min(height, .Row + .Rows.Count - target.Row))
        End With
    End If
    RangeValues = target.Resize(height).Value2
End Function

' COM carries no error value out of Python, so it sends the error's text.
Private Function ForExcel(answer)
    ForExcel = answer
    If VarType(answer) = vbString Then
        If answer = "#VALUE!" Then ForExcel = CVErr(xlErrValue)
    End If
End Function
