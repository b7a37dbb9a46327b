@echo off
rem Runs the dbmsim that was unpacked around this file.
rem JAVA_HOME chooses the JDK. DBMSIM_JAVA_OPTS adds JVM options, such as -Xmx8g.
setlocal DisableDelayedExpansion

set "DBMSIM_JAVA=java.exe"
if defined JAVA_HOME set "DBMSIM_JAVA=%JAVA_HOME:"=%\bin\java.exe"
if exist "%DBMSIM_JAVA%" goto found
if not defined JAVA_HOME where /q java.exe && goto found
>&2 echo dbmsim: cannot find "%DBMSIM_JAVA%". Install JDK 17 or later, or set JAVA_HOME.
exit /b 2

:found
rem Without starting a JVM, -fullversion prints a line such as: openjdk full version "17.0.9+9"
set "DBMSIM_OLD="
for /f "tokens=2,4 delims=.+- " %%a in ('call "%DBMSIM_JAVA%" -fullversion 2^>^&1') do (
  if "%%a"=="full" if %%~b lss 17 set "DBMSIM_OLD=yes"
)
if not defined DBMSIM_OLD goto recent
>&2 echo dbmsim: "%DBMSIM_JAVA%" is too old. Install JDK 17 or later, or set JAVA_HOME.
exit /b 2

:recent
rem The JVM refuses two collectors, so a user's choice replaces ours.
set "DBMSIM_GC=-XX:+UseSerialGC"
set | findstr /r /i "^DBMSIM_JAVA_OPTS=.*+Use.*GC ^JAVA_TOOL_OPTIONS=.*+Use.*GC ^JDK_JAVA_OPTIONS=.*+Use.*GC" >nul && set "DBMSIM_GC="

rem A collection holds up the viewer's answers, and a small young generation keeps each one short.
if "%~1"=="view" set "DBMSIM_GC=%DBMSIM_GC% -XX:MaxNewSize=32m"

rem The JVM exits with 1 on a bad option, which for dbmsim means "a difference", so try them first.
if defined DBMSIM_JAVA_OPTS goto check
if defined JAVA_TOOL_OPTIONS goto check
if defined JDK_JAVA_OPTIONS goto check
if defined _JAVA_OPTIONS goto check
goto run

:check
rem A debugger would attach to the trial.
set | findstr /r /i "JAVA.*OPT.*=.*jdwp" >nul
if not errorlevel 1 goto run
"%DBMSIM_JAVA%" --dry-run %DBMSIM_GC% %DBMSIM_JAVA_OPTS% -jar "%~dp0..\lib\dbmsim.jar" <nul 1>&2
if %ERRORLEVEL% equ 0 goto run
>&2 echo dbmsim: Java does not start with the options in DBMSIM_JAVA_OPTS, JAVA_TOOL_OPTIONS, JDK_JAVA_OPTIONS or _JAVA_OPTIONS.
exit /b 2

:run
"%DBMSIM_JAVA%" "@%~dp0..\lib\jvm.options" %DBMSIM_GC% %DBMSIM_JAVA_OPTS% -jar "%~dp0..\lib\dbmsim.jar" %*
exit /b %ERRORLEVEL%
