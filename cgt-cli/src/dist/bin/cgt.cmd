@echo off
rem Runs the jar in ..\lib. CGT_JAVA_OPTS adds options for Java.
setlocal
set "CGT_JAVA=java"
if defined JAVA_HOME set "CGT_JAVA=%JAVA_HOME%\bin\java"
"%CGT_JAVA%" -XX:+UseSerialGC %CGT_JAVA_OPTS% -jar "%~dp0..\lib\cgt.jar" %*
exit /b %ERRORLEVEL%
